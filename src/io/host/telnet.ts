/** The telnet protocol (RFC 854) as a console needs it: a character at a time, echoed by the machine. */
import { isUtf8 } from "node:buffer";

const [SE, IP, EC, SB, WILL, WONT, DO, DONT, IAC] = [240, 244, 247, 250, 251, 252, 253, 254, 255];
const [ECHO, SUPPRESS_GO_AHEAD] = [1, 3];
const COMMAND_KEYS: Readonly<Record<number, number>> = { [IP]: 0x03, [EC]: 0x7f, [IAC]: IAC };

/** Together these put a client in character mode. */
export const GREETING = Uint8Array.of(
  IAC,
  WILL,
  ECHO,
  IAC,
  WILL,
  SUPPRESS_GO_AHEAD,
  IAC,
  DO,
  SUPPRESS_GO_AHEAD,
);

type Place = "text" | "command" | "option" | "parameters" | "parameters' end";

/** Takes a client's bytes, cut anywhere. */
export class TelnetDecoder {
  private place: Place = "text";
  private verb = 0;
  private afterReturn = false;

  /** The keys in them, with `\r` for Return, and what must be answered. */
  take(bytes: Uint8Array): { keys: string; answer: Uint8Array } {
    const text: number[] = [];
    const answer: number[] = [];
    for (const byte of bytes) {
      const { place } = this;
      this.place = placeAfter(place, byte);
      if (place === "text" && byte !== IAC) text.push(byte);
      else if (place === "option") answer.push(...refusal(this.verb, byte));
      else if (place === "command") {
        this.verb = byte;
        if (byte in COMMAND_KEYS) text.push(COMMAND_KEYS[byte]);
      }
    }
    return { keys: this.keysIn(Buffer.from(text)), answer: Uint8Array.from(answer) };
  }

  private keysIn(bytes: Buffer): string {
    // A real Teletype sets the eighth bit.
    const text = isUtf8(bytes) ? bytes.toString() : Buffer.from(bytes.map((byte) => byte & 0x7f)).toString();
    const keys = (this.afterReturn ? text.replace(/^[\n\0]/, "") : text).replace(/\r[\n\0]/g, "\r");
    if (text !== "") this.afterReturn = text.endsWith("\r");
    return keys;
  }
}

function placeAfter(place: Place, byte: number): Place {
  switch (place) {
    case "text":
      return byte === IAC ? "command" : "text";
    case "command":
      if (byte === SB) return "parameters";
      return byte >= WILL && byte <= DONT ? "option" : "text";
    case "option":
      return "text";
    case "parameters":
      return byte === IAC ? "parameters' end" : "parameters";
    case "parameters' end":
      return byte === SE ? "text" : "parameters";
  }
}

/** Only a request that is new needs an answer. Answering a refusal could go on for ever. */
function refusal(verb: number, option: number): number[] {
  if (verb === DO && option !== ECHO && option !== SUPPRESS_GO_AHEAD) return [IAC, WONT, option];
  return verb === WILL && option !== SUPPRESS_GO_AHEAD ? [IAC, DONT, option] : [];
}

/** A console's output for a client. UTF-8 has no byte that could be taken for a command. */
export class TelnetEncoder {
  private afterReturn = false;

  /** A line ends with CR LF, and a CR alone is followed by NUL. */
  spell(output: string): string {
    const text = `${this.afterReturn ? "\r" : ""}${output}`
      .replace(/\r?\n/g, "\r\n")
      .replace(/\r(?=[^\n])/g, "\r\0");
    const spelt = this.afterReturn ? text.slice(1) : text;
    this.afterReturn = text.endsWith("\r");
    return spelt;
  }
}
