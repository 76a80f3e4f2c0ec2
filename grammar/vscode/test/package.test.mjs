import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { test } from "node:test";
import { strFromU8, unzipSync } from "fflate";

const archive = unzipSync(readFileSync(new URL("../makergame.vsix", import.meta.url)));

/** @param {string} name */
function packed(name) {
  const bytes = archive[`extension/${name}`];
  assert.ok(bytes, `the package lacks ${name}`);
  return strFromU8(bytes);
}

test("every file that the manifest names is inside", () => {
  const names = [...packed("package.json").matchAll(/"\.\/([^"]+)"/g)].map((match) => match[1]);
  assert.ok(names.length >= 3, "the names were not found");
  names.forEach(packed);
});

test("nothing else is inside but the README and the licences", () => {
  const names = Object.keys(archive).flatMap((name) => name.match(/(?<=^extension\/).*/) ?? []);
  const others = names.filter((name) => !packed("package.json").includes(`"./${name}"`));
  assert.deepEqual(others.sort(), ["dist/NOTICES", "package.json", "readme.md"]);
});

test("the grammar is the project's", () => {
  const original = readFileSync(new URL("../../makergame.tmLanguage.json", import.meta.url), "utf8");
  assert.equal(packed("dist/makergame.tmLanguage.json"), original);
});

test("the bundle needs only Node and the editor", () => {
  const needed = [...packed("dist/extension.js").matchAll(/\brequire\("([^"]+)"\)/g)].map((match) => match[1]);
  assert.deepEqual([...new Set(needed.filter((name) => !isBuiltin(name)))], ["vscode"]);
});

test("an untrusted workspace can change no setting", () => {
  const { capabilities, contributes } = JSON.parse(packed("package.json"));
  const settings = Object.keys(contributes.configuration.properties);
  assert.deepEqual(capabilities.untrustedWorkspaces.restrictedConfigurations, settings);
});
