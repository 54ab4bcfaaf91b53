// tsc also reports on each excluded file that a checked file imports, so those reports are dropped here.
import { spawnSync } from "node:child_process";
import { globSync, readFileSync } from "node:fs";

const STRICT = "--checkJs --strict --noEmit --target es2024 --module nodenext --pretty false".split(" ");
const FOLDERS = {
  decomp: ["--lib", "es2024,dom"],
  tests: ["--lib", "es2024", "--types", "node"],
};

const excluded = readFileSync(".prettierignore", "utf8").split(/\r?\n/);

const problems = Object.entries(FOLDERS).flatMap(([folder, surroundings]) => {
  const files = globSync(`${folder}/**/*.{js,mjs,cjs}`).filter((file) => !excluded.includes(file));
  const command = ["node_modules/typescript/bin/tsc", ...STRICT, ...surroundings, ...files];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, {
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (status !== 0 && (stderr || !stdout)) return [`tsc failed on ${folder}: ${stderr}\n`];
  // A report begins with its file, and goes on in indented lines.
  const reports = stdout.split(/^(?=\S)/m).filter(Boolean);
  return reports.filter((report) => !excluded.some((file) => file && report.startsWith(`${file}(`)));
});

process.stderr.write(problems.join(""));
process.exitCode = problems.length ? 1 : 0;
