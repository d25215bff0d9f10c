// Runs a WASI program under node: `node -e THIS PROGRAM ARG...`. Only a worker can have a stack deep enough.
const { Worker } = require("node:worker_threads");

function run() {
  const args = require("node:worker_threads").workerData;
  const wasi = new (require("node:wasi").WASI)({ version: "preview1", args, returnOnExit: true });
  const module = new WebAssembly.Module(require("node:fs").readFileSync(args[0]));
  // A program that is interrupted cannot empty its buffer, and it keeps none for a terminal. That is
  // a character device (2) with no rights, such as that to seek.
  const fd_fdstat_get = (stream, address) => {
    if (stream !== 1) return wasi.wasiImport.fd_fdstat_get(stream, address);
    new Uint8Array(instance.exports.memory.buffer, address, 24).fill(0)[0] = 2;
    return 0;
  };
  const imports = { wasi_snapshot_preview1: { ...wasi.wasiImport, fd_fdstat_get } };
  const instance = new WebAssembly.Instance(module, imports);
  try {
    process.exit(wasi.start(instance));
  } catch (error) {
    const report = instance.exports.chalk_engine_overflow;
    if (!(error instanceof RangeError && report)) throw error;
    // The engine's own stack is full. The program says where, and its exit arrives here as an exception.
    try {
      report();
    } finally {
      process.exit(70);
    }
  }
}

// Left to itself node would take over the standard streams, and make them non-blocking.
const options = { eval: true, stdout: true, stderr: true, resourceLimits: { stackSizeMb: 1000 } };
new Worker(`(${run})()`, { ...options, workerData: process.argv.slice(1) }).on("exit", process.exit);
