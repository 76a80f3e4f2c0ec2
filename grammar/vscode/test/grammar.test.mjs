import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

/** @param {string} path */
const project = (path) => new URL(`../../../${path}`, import.meta.url);
/** @param {string} path */
const read = (path) => readFileSync(project(path), "utf8");

await oniguruma.loadWASM(readFileSync(new URL(import.meta.resolve("vscode-oniguruma/release/onig.wasm"))));
const registry = new textmate.Registry({ onigLib: Promise.resolve(oniguruma), loadGrammar: async () => null });
const grammar = await registry.addGrammar(JSON.parse(read("grammar/makergame.tmLanguage.json")));

/** Gives each token its innermost scope, which is "source" for plain text. @param {string} text */
function tokenise(text) {
  let state = textmate.INITIAL;
  const tokens = text.split("\n").flatMap((line) => {
    const result = grammar.tokenizeLine(line, state);
    state = result.ruleStack;
    return result.tokens.map(({ startIndex, endIndex, scopes }) => ({
      text: line.slice(startIndex, endIndex),
      scope: scopes[scopes.length - 1].replace(/\.makergame$/, ""),
    }));
  });
  return { tokens, endsAtRoot: state.depth === 1 };
}

/** Each text between « and » must have the scope, or a narrower one. */
const samples = {
  "comment.line.documentation": ["«/// Says why.»"],
  "comment.line.double-slash": ['x = 1; «// "if»'],
  "comment.block": ["«/* if\nelse */» x"],
  "string.quoted.double": ['«"a // b"»;', '«"two\nlines"»;', 'f(«"\'"»);'],
  "string.quoted.single": ["«'é'»", "c == «'\"'»;"],
  "constant.character.escape": ['"a«\\"»b«\\n»"', "'«\\'»'", '"«\\\\»"'],
  "invalid.illegal.escape": ['"«\\q»"'],
  "constant.numeric": ["«42» + «0xFF» + «1.5» + «5.» + «.5» + «1e-3»"],
  "constant.language": ["«true» «false» «none»"],
  "variable.language": ["«this».x = «super»();"],
  "variable.other.constant": ["const int «MAX_HP» = 3;"],
  "entity.name.type": ["object «main» {", "object «Boss» : «Enemy» {", "struct «item» {", "enum «Mood» {"],
  "entity.name.namespace": ["«gfx»::rect(«key»::Left);"],
  "entity.name.function": ["void «hit»(int n)", "door.«wait»(1);", "«start»(1);"],
  "entity.name.function.event": ["event «step» {", "event «key»(key::A) {", "event «every»(5) {", "event «reload» {"],
  "storage.type": ["«list»<«char»> a;", "«map»<«string», «int»> m;", "«fn»(«int») -> «bool» f;", "«var» x = 1;"],
  "storage.modifier": ["«const» int a;", "«virtual» void f()", "«private» namespace a", "«extern» int f();"],
  "support.type": ["«vec2» at;"],
  "support.function": ["«bind»(a.b, f); «unbind»(a.b, f);"],
  "keyword.control": ["«if» (a) «continue»; «else» «return»;", '«include» "a.mg";'],
  "keyword.control.flow": ["«start» f(); «wait»(1); «wait_frames»(2); «wait_until»(a);"],
  "keyword.control.switch": ["«switch» (a) {", "«case» -1: «case» 'a': «case» A::B: «default»:", "«case» ~1:"],
  "keyword.operator.new": ["«destroy» «create» Egg;"],
  "keyword.operator.wordlike": ["a «and» «not» b «or» (c)", "«not» !a", "x «as» int", "foreach (var x «in» [1])"],
  "keyword.operator.arrow": ["(a) «=>» a", "fn() «->» int"],
  source: [
    "int «start» = «list» + «map» * «key»;",
    "«case» = «default» + «not» - «in» + «and»;",
    "«not» != «var»;",
    "«player1» = «my_int» + «iffy»;",
  ],
};

for (const [wanted, texts] of Object.entries(samples)) {
  test(`the scope ${wanted}`, () => {
    for (const sample of texts) {
      const { tokens, endsAtRoot } = tokenise(sample.replace(/[«»]/g, ""));
      const scopes = tokens.flatMap(({ text, scope }) => [...text].map(() => scope));
      let isMarked = false;
      for (const character of sample.replaceAll("\n", "")) {
        if ("«»".includes(character)) {
          isMarked = character === "«";
          continue;
        }
        const scope = scopes.shift();
        if (isMarked) assert.ok(`${scope}.`.startsWith(`${wanted}.`), `${character} in ${sample} is ${scope}`);
      }
      assert.ok(endsAtRoot, sample);
    }
  });
}

test("every reserved word in the language's page is highlighted", () => {
  const words = read("docs/language.md").match(/reserved:\s+```text([^`]+)/)?.[1].match(/\w+/g) ?? [];
  assert.ok(words.length > 20, "the words were not found");
  for (const word of words) assert.notEqual(tokenise(word).tokens[0].scope, "source", word);
});

test("an unclosed char ends with its line, and an unclosed string or comment does not", () => {
  assert.deepEqual(["'a\nx", '"a\nx', "/* a\nx"].map((text) => tokenise(text).endsAtRoot), [true, false, false]);
});

for (const folder of ["games", "lib"]) {
  test(`every file in ${folder}/ ends in the root state, with nothing illegal`, () => {
    const names = readdirSync(project(folder), { recursive: true, encoding: "utf8" });
    const files = names.filter((name) => name.endsWith(".mg"));
    assert.ok(files.length > 0, "the files were not found");
    for (const file of files) {
      const { tokens, endsAtRoot } = tokenise(read(`${folder}/${file}`));
      assert.ok(endsAtRoot, file);
      assert.deepEqual(tokens.filter(({ scope }) => scope.startsWith("invalid")), [], file);
    }
  });
}
