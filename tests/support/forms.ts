// The ways in which people's editors, scanners and tape punches save one text.
const bytesOf = (text) => [...Buffer.from(text, "latin1")];
const ones = (byte) => byte.toString(2).replaceAll("0", "").length;
const crlf = (text) => text.replaceAll("\n", "\r\n");
const curled = (text, open, close) => {
  let count = 0;
  return text.replace(/"/g, () => (count++ % 2 ? close : open));
};

export const FORMS = {
  CRLF: (text) => Buffer.from(crlf(text)),
  CR: (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16": (text) => Buffer.from(`\ufeff${crlf(text)}`, "utf16le"),
  "big-endian UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "UTF-16 with no mark": (text) => Buffer.from(text, "utf16le"),
  "Windows-1252": (text) =>
    Buffer.from(curled(text, "\x93", "\x94").replaceAll("'", "\x92").replaceAll(" ", "\xa0"), "latin1"),
  "no final newline": (text) => Buffer.from(text.slice(0, -1)),
  "a closing Ctrl-Z": (text) => Buffer.from(`${crlf(text)}\x1a\x1a\r\n`),
  "leader, fill and rubouts": (text) => Buffer.from(`\0\0\0${text.replaceAll("\n", "\r\r\n\0\x7f")}\0\0`),
  "mark parity": (text) => Buffer.from([0, 0x80, ...bytesOf(crlf(text)).map((byte) => byte | 0x80), 0xff, 0]),
  "even parity": (text) =>
    Buffer.from([0, ...bytesOf(crlf(text)).map((byte) => byte | ((ones(byte) & 1) << 7))]),
  "a scan's typography": (text) =>
    Buffer.from(
      curled(text, "“", "”").replace(
        /['\-^_ ]/g,
        (plain) => ({ "'": "’", "-": "−", "^": "↑", _: "←", " ": "\u00a0" })[plain],
      ),
    ),
};
