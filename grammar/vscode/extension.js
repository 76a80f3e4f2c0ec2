const { execFile } = require("node:child_process");
const os = require("node:os");
const path = require("node:path");
const vscode = require("vscode");
const { ExecuteCommandRequest, LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;
/** Restarts take turns, so that two quick changes of a setting cannot leave two servers. */
let restarted = Promise.resolve();
/** Outlives each server, so that the reason for a failure can still be read. @type {vscode.LogOutputChannel} */
let log;

/** @param {vscode.ExtensionContext} context */
function activate(context) {
  log = vscode.window.createOutputChannel("MakerGame", { log: true });
  context.subscriptions.push(
    log,
    vscode.commands.registerCommand("mgjit.restartServer", restart),
    vscode.commands.registerCommand("mgjit.runGame", runGame),
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("mgjit") && restart()),
  );
  restart();
}

function deactivate() {
  return restarted.then(stop);
}

/** The server and the game share a working directory, so that both find the same files and libraries. */
function settings() {
  const folder = vscode.workspace.workspaceFolders?.find(({ uri }) => uri.scheme === "file");
  const cwd = folder?.uri.fsPath ?? os.homedir();
  /** A bare name stays as it is, for the system to look up. @param {string} name */
  const resolve = (name) => {
    if (/^~[/\\]/.test(name)) return path.join(os.homedir(), name.slice(2));
    return path.basename(name) === name ? name : path.resolve(cwd, name);
  };
  const config = vscode.workspace.getConfiguration("mgjit");
  /** @type {string[]} */
  const link = config.get("link") ?? [];
  return { cwd, program: resolve(config.get("path") || "mgjit"), link: link.map(resolve) };
}

function restart() {
  restarted = restarted
    .then(stop)
    .then(start)
    .catch((error) => {
      log.error(error);
      complain(`The MakerGame language server did not start: ${error.message}`);
    });
  return restarted;
}

async function stop() {
  const old = client;
  client = undefined;
  // A server that has died or hangs must not keep the next from starting.
  await old?.dispose().catch((error) => log.warn(error.message));
}

async function start() {
  if (!vscode.workspace.isTrusted) return;
  const { cwd, program, link } = settings();
  const problem = await whyNotUsable(program, cwd);
  if (problem) {
    complain(
      `${problem} Install mgjit with "cargo install --locked --path ." in its source folder, ` +
        "or set mgjit.path to where it is.",
    );
    return;
  }
  client = new LanguageClient(
    "mgjit",
    "MakerGame",
    { command: program, args: ["lsp"], options: { cwd } },
    {
      documentSelector: [{ language: "makergame", scheme: "file" }],
      initializationOptions: { link },
      outputChannel: log,
    },
  );
  await client.start();
}

/**
 * The client would report these cases in several messages, none of which gives the fix.
 * @param {string} program
 * @param {string} cwd
 * @returns {Promise<string | undefined>}
 */
function whyNotUsable(program, cwd) {
  return new Promise((resolve) => {
    execFile(program, ["--version"], { cwd, timeout: 10_000 }, (error) => {
      if (!error) return resolve(undefined);
      log.error(error.message);
      resolve(error.code === "ENOENT" ? `Cannot find "${program}".` : `Cannot run "${program}".`);
    });
  });
}

/** Not to be awaited, since a message may never be answered. @param {string} message */
async function complain(message) {
  const choice = await vscode.window.showErrorMessage(message, "Open Settings", "Show Log", "Try Again");
  if (choice === "Open Settings") vscode.commands.executeCommand("workbench.action.openSettings", "mgjit.");
  if (choice === "Show Log") log.show();
  if (choice === "Try Again") restart();
}

/** @param {unknown} clicked The file, if the button above an editor was used. */
async function runGame(clicked) {
  const active = vscode.window.activeTextEditor?.document;
  const document = clicked instanceof vscode.Uri ? await vscode.workspace.openTextDocument(clicked) : active;
  if (document?.languageId !== "makergame" || document.uri.scheme !== "file") {
    vscode.window.showErrorMessage("Open a saved .mg file of the game that you want to run.");
    return;
  }
  await restarted;
  // mgjit may have been installed since. If not, this says so again.
  if (!client?.isRunning()) await restart();
  if (!client?.isRunning()) return;

  const main = await client.sendRequest(ExecuteCommandRequest.type, {
    command: "mgjit.mainFile",
    arguments: [document.uri.toString()],
  });
  const uri = main ? vscode.Uri.parse(main) : document.uri;
  const { cwd, program, link } = settings();
  const args = [uri.fsPath, ...link.flatMap((library) => ["--link", library])];
  const task = new vscode.Task(
    { type: "mgjit", file: uri.fsPath },
    vscode.workspace.getWorkspaceFolder(uri) ?? vscode.TaskScope.Workspace,
    path.basename(uri.fsPath),
    "mgjit",
    new vscode.ProcessExecution(program, args, { cwd }),
    // The server already reports the errors.
    [],
  );
  task.presentationOptions = { clear: true };
  await vscode.tasks.executeTask(task);
}

module.exports = { activate, deactivate };
