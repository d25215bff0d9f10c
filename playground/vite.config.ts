import { defineConfig } from "vite";

export default defineConfig({
  // The site works from any folder of any server.
  base: "./",
  worker: { format: "es" },
  build: { license: { fileName: "licences.txt" } },
});
