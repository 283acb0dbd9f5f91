// The framing of Erlang's `{packet, 4}`: a length in four bytes, and then so many bytes.

export function packetOf(content: Buffer): Buffer {
  const length = Buffer.alloc(4);
  length.writeUInt32BE(content.length);
  return Buffer.concat([length, content]);
}

export class PacketReader {
  #chunks: Buffer[] = [];
  #missing = 0;

  get isInPacket(): boolean {
    return this.#chunks.length > 0;
  }

  /** Gives the contents of the packets that a chunk completes. */
  read(chunk: Buffer): Buffer[] {
    this.#chunks.push(chunk);
    this.#missing -= chunk.length;
    if (this.#missing > 0) return [];

    const contents: Buffer[] = [];
    let data = Buffer.concat(this.#chunks);
    for (;;) {
      const end = data.length < 4 ? 4 : 4 + data.readUInt32BE();
      this.#missing = end - data.length;
      if (this.#missing > 0) break;
      contents.push(data.subarray(4, end));
      data = data.subarray(end);
    }
    this.#chunks = data.length > 0 ? [data] : [];
    return contents;
  }
}
