// Unpacks and compiles the WebAssembly that the build embeds, deflated and in base64.

import { KERNEL_BASE64 } from "../../build/kernel";

export async function compileKernel(): Promise<WebAssembly.Module> {
  // Node's web streams are slow to load, and its atob is written in JavaScript.
  const zlib = globalThis.process?.getBuiltinModule?.("node:zlib");
  if (zlib) {
    const bytes = zlib.inflateSync(globalThis.Buffer.from(KERNEL_BASE64, "base64"), { chunkSize: 1 << 17 });
    return new WebAssembly.Module(bytes as BufferSource);
  }
  const deflated = Uint8Array.from(atob(KERNEL_BASE64), (character: string): number => character.charCodeAt(0));
  const inflated = new Blob([deflated]).stream().pipeThrough(new DecompressionStream("deflate"));
  // Node can deadlock if its event loop runs empty while V8 works in the background (nodejs/node#54918).
  const keepAlive = setInterval(() => undefined, 1000);
  try {
    return await WebAssembly.compile(await new Response(inflated).arrayBuffer());
  } finally {
    clearInterval(keepAlive);
  }
}
