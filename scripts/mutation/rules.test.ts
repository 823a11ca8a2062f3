import luaparse from "luaparse";
import { expect, test } from "vitest";
import { withProbes } from "./probes.ts";
import { faultsOf, withFault } from "./rules.ts";

const variants = (source, rule) =>
  faultsOf("a.lua", source)
    .filter((fault) => !rule || fault.rule === rule)
    .map((fault) => withFault(source, fault).replace(/\s+/g, " "));

test("turns each condition round, whole", () => {
  expect(variants("if (a) or (b) then elseif c then end", "negate")).toEqual([
    "if not ( (a) or (b) ) then elseif c then end",
    "if (a) or (b) then elseif not ( c ) then end",
  ]);
});

test("drops calls, assignments, returns and breaks, but no declaration", () => {
  const source = "local function f() local a = b; g(); a = c; while a do break end return a end return f";

  const dropped = faultsOf("a.lua", source).map(({ original }) => original.replace(";", ""));

  expect(dropped).toEqual(["g()", "a = c", "break", "return a"]);
});

test("changes booleans, numbers and words", () => {
  expect(variants("local a = { true, 9, 'to' }")).toEqual([
    "local a = { false, 9, 'to' }",
    "local a = { true, 10, 'to' }",
    "local a = { true, 9, 'tox' }",
  ]);
});

test.each([
  'log("debug", "x")',
  'module:log("debug", "%d", 1)',
  'local text = "Not allowed"',
  'local field = { label = "Name" }',
  'local jid = require "util.jid"',
  'local limit = module:get_option_number("limit")',
])("leaves %s alone", (source) => {
  expect(variants(source)).toEqual([]);
});

test("names a fault by file, line, column and rule", () => {
  expect(faultsOf("a.lua", "\n  f(1)").map(({ id }) => id)).toEqual(["a.lua:2:3:drop", "a.lua:2:5:constant"]);
});

test("puts a probe at each fault's place, nested ones too", () => {
  const source = 'if a == 1 then f "x" end';

  const probed = withProbes("a.lua", source, faultsOf("a.lua", source));

  expect(() => luaparse.parse(probed)).not.toThrow();
  expect(probed.replaceAll(" ", "")).toContain('if(probe__(0,a==(probe__(1,1))))thenprobe__(2);f(probe__(3,"x"))end');
});
