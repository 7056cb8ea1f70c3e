/** A port on this computer alone, for one telnet client at a time. */
import { once } from "node:events";
import { type AddressInfo, createServer, type Server, type Socket } from "node:net";
import { UserError } from "../../core/errors.ts";
import { KIB } from "../../core/limits.ts";
import { causeOf } from "./own-files.ts";
import { GREETING, TelnetDecoder, TelnetEncoder } from "./telnet.ts";

const LOOPBACK = "127.0.0.1";

export interface TelnetListener {
  /** Returns what the client is to see first. */
  connected(): string;
  typed(keys: string): void;
}

/** Output for a client that is this far behind is dropped. The paper still has it. */
const MAX_UNSENT = 256 * KIB;

/** Any web page can make a browser send a request here, and its body would be typed. The last choice is TLS. */
const WEB_REQUEST = new RegExp(`^[A-Z-]+ (/|\\S+ HTTP/)|^${"\x16\x03"}`);
/** Keys that may yet turn out to be a request wait this long for the rest, since a person may type GET too. */
const DOUBT_MS = 250;
const METHODS = [
  "GET ",
  "HEAD ",
  "POST ",
  "PUT ",
  "DELETE ",
  "CONNECT ",
  "OPTIONS ",
  "TRACE ",
  "PATCH ",
  "PRI ",
];
const MAX_OPENING = 4 * KIB;

export class TelnetServer {
  private readonly server: Server;
  private client: Client | undefined;

  constructor(listener: TelnetListener) {
    this.server = createServer({ noDelay: true, keepAlive: true }, (socket) => {
      // A client that has vanished needs nothing more done: its socket closes.
      socket.on("error", () => undefined);
      if (this.client?.isOpen)
        socket.resume().end("This console has a client already.\r\n", () => socket.destroy());
      else this.client = new Client(socket, listener);
    });
  }

  get port(): number {
    return (this.server.address() as AddressInfo).port;
  }

  async listen(port: number): Promise<void> {
    try {
      await once(this.server.listen(port, LOOPBACK), "listening");
    } catch (error) {
      throw new UserError(`cannot listen on port ${port}: ${causeOf(error)}`);
    }
    // From here on an error means that one client could not be let in.
    this.server.on("error", () => undefined);
  }

  print(output: string): void {
    this.client?.print(output);
  }

  close(): void {
    this.client?.close();
    this.server.close();
  }
}

class Client {
  private readonly socket: Socket;
  private readonly listener: TelnetListener;
  private readonly decoder = new TelnetDecoder();
  private readonly encoder = new TelnetEncoder();
  private unsent = "";
  /** The first line, until it has ended. */
  private opening: string | undefined = "";
  private held = "";
  private doubt: NodeJS.Timeout | undefined;

  constructor(socket: Socket, listener: TelnetListener) {
    this.socket = socket;
    this.listener = listener;
    socket.on("data", (bytes: Buffer) => this.take(bytes));
    socket.on("drain", this.flush).on("end", this.release);
    socket.write(GREETING);
    this.print(listener.connected());
  }

  get isOpen(): boolean {
    return this.socket.writable;
  }

  print(output: string): void {
    if (!this.isOpen || this.unsent.length > MAX_UNSENT) return;
    if (this.unsent === "") setImmediate(this.flush);
    this.unsent += output.slice(-MAX_UNSENT);
  }

  close(): void {
    this.flush();
    this.drop();
  }

  private drop(): void {
    clearTimeout(this.doubt);
    this.held = "";
    this.socket.destroy();
  }

  private readonly flush = (): void => {
    if (!this.isOpen || this.unsent === "" || this.socket.writableNeedDrain) return;
    this.socket.write(this.encoder.spell(this.unsent));
    this.unsent = "";
  };

  private take(bytes: Buffer): void {
    if (!this.isOpen) return;
    const { keys, answer } = this.decoder.take(bytes);
    if (answer.length > 0 && !this.socket.writableNeedDrain) this.socket.write(answer);
    this.held += keys;
    clearTimeout(this.doubt);
    // No browser negotiates.
    if (this.opening === "" && bytes[0] === GREETING[0]) this.opening = undefined;
    const opening = this.opening === undefined ? "\r" : this.opening + keys;
    const isOver = /[\r\n]/.test(opening) || opening.length > MAX_OPENING;
    this.opening = isOver ? undefined : opening;
    if (WEB_REQUEST.test(opening)) this.drop();
    else if (!isOver && METHODS.some((method) => method.startsWith(opening.slice(0, method.length))))
      this.doubt = setTimeout(this.release, DOUBT_MS);
    else this.release();
  }

  private readonly release = (): void => {
    const { held } = this;
    this.held = "";
    if (held !== "") this.listener.typed(held);
  };
}
