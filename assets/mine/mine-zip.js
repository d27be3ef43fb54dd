// Reads a zip through the browser's own inflater, and touches only the files that are asked for.
atlas.openZip = async (zip, mostBytes) => {
  "use strict";
  const damaged = () => new atlas.Refusal("is damaged or cut short. Download it again.");
  const unusual = () => new atlas.Refusal("is locked, or packed in a way that this page cannot open. Unpack it, and choose its CSV files.");
  const endMark = 0x06054b50, entryMark = 0x02014b50, fileMark = 0x04034b50, endSize = 22, longestComment = 0xffff;
  const stored = 0, deflated = 8;

  /** @type {(start: number, length: number) => Promise<DataView>} */
  async function read(start, length) {
    if (start + length > zip.size) throw damaged();
    return new DataView(await zip.slice(start, start + length).arrayBuffer());
  }

  const crcTable = Int32Array.from({ length: 256 }, (_, byte) => {
    for (let bit = 0; bit < 8; bit++) byte = (byte >>> 1) ^ (byte & 1 ? 0xedb88320 : 0);
    return byte;
  });

  // The sizes that a zip states may be lies, so the bytes are counted as they come.
  let left = mostBytes;
  /** @type {(packed: Blob, method: number, checksum: number) => Promise<Blob>} */
  async function unpack(packed, method, checksum) {
    const reader = (method === stored ? packed.stream() : packed.stream().pipeThrough(new DecompressionStream("deflate-raw"))).getReader();
    const chunks = [];
    let crc = -1;
    for (;;) {
      const { value: chunk } = await reader.read().catch(() => Promise.reject(damaged()));
      if (!chunk) break;
      if ((left -= chunk.length) < 0) {
        reader.cancel().catch(() => {});
        throw new atlas.Refusal(`unpacks to more than ${mostBytes / 1e6} MB, which is too large for an export of films.`);
      }
      for (let i = 0; i < chunk.length; i++) crc = crcTable[(crc ^ chunk[i]) & 0xff] ^ (crc >>> 8);
      chunks.push(chunk);
    }
    if (~crc !== checksum) throw damaged();
    return new Blob(chunks);
  }

  const tailSize = Math.min(zip.size, endSize + longestComment), tail = await read(zip.size - tailSize, tailSize);
  let end = tailSize - endSize;
  while (end >= 0 && tail.getUint32(end, true) !== endMark) end--;
  if (end < 0) throw damaged();
  const directoryAt = tail.getUint32(end + 16, true);
  if (directoryAt === 0xffffffff) throw unusual();
  const directory = await read(directoryAt, tail.getUint32(end + 12, true)), names = new TextDecoder();

  /** @type {ZipEntry[]} */
  const entries = [];
  for (let at = 0, count = tail.getUint16(end + 10, true); count > 0; count--) {
    const start = at, nameAt = start + 46;
    const short = (/** @type {number} */ offset) => directory.getUint16(start + offset, true);
    const long = (/** @type {number} */ offset) => directory.getUint32(start + offset, true);
    if (nameAt > directory.byteLength || long(0) !== entryMark) throw damaged();
    at = nameAt + short(28) + short(30) + short(32);
    entries.push({
      path: names.decode(directory.buffer.slice(nameAt, nameAt + short(28))).replaceAll("\\", "/"),
      async open() {
        const locked = short(8) & 1, method = short(10), size = long(20), headerAt = long(42);
        if (locked || (method !== stored && method !== deflated) || size === 0xffffffff) throw unusual();
        const header = await read(headerAt, 30), from = headerAt + 30 + header.getUint16(26, true) + header.getUint16(28, true);
        if (header.getUint32(0, true) !== fileMark) throw damaged();
        return unpack(zip.slice(from, from + size), method, long(16) | 0);
      },
    });
  }
  return entries;
};
