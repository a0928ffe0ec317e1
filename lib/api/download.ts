/** Fails before the answer begins if even the first piece cannot be read. */
async function toStream(pieces: AsyncIterable<string>): Promise<ReadableStream<Uint8Array>> {
  const iterator = pieces[Symbol.asyncIterator]();
  let next = await iterator.next();
  return new ReadableStream({
    async pull(controller) {
      if (next.done) return controller.close();
      controller.enqueue(Buffer.from(next.value));
      next = await iterator.next();
    },
  });
}

export async function download(
  type: string,
  fileName: string,
  body: string | AsyncIterable<string>,
  warning?: string,
): Promise<Response> {
  return new Response(typeof body === "string" ? body : await toStream(body), {
    headers: {
      "Content-Type": `${type}; charset=utf-8`,
      "Content-Disposition": `attachment; filename="${fileName}"`,
      "Cache-Control": "no-store",
      ...(warning && { "Flagyard-Warning": warning }),
    },
  });
}
