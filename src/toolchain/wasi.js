// Runs a WASI program under node: `node -e THIS PROGRAM ARG...`. Only a worker can have a stack deep enough.
const { Worker } = require("node:worker_threads");

function run() {
  const args = require("node:worker_threads").workerData;
  const wasi = new (require("node:wasi").WASI)({ version: "preview1", args, returnOnExit: true });
  const module = new WebAssembly.Module(require("node:fs").readFileSync(args[0]));
  process.exit(wasi.start(new WebAssembly.Instance(module, { wasi_snapshot_preview1: wasi.wasiImport })));
}

// Left to itself node would take over the standard streams, and make them non-blocking.
const options = { eval: true, stdout: true, stderr: true, resourceLimits: { stackSizeMb: 1000 } };
new Worker(`(${run})()`, { ...options, workerData: process.argv.slice(1) }).on("exit", process.exit);
