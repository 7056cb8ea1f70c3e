import { Disc } from "../../../src/io/hpib/disc/disc.ts";
import { newDisc } from "../../../src/io/hpib/disc/state.ts";

/** A disc on a bus of its own. Each exchange waits until the disc is ready, as a channel does. */
export function disc({ isCold = false } = {}) {
  const [state, files] = [newDisc(), new Map()];
  const device = new Disc(state, { files, stem: "7920" });
  const send = (modifier, bytes, end = true) =>
    device.listen(modifier, Uint8Array.from(bytes), end, device.readyAt());
  const take = (modifier, count, end = true) =>
    Array.from(device.talk(modifier, count, end, device.readyAt()));
  const command = (...bytes) => send(8, bytes);
  const ask = (...bytes) => {
    command(...bytes);
    const [a, b, c, d] = take(8, 4);
    return [(a << 8) | b, (c << 8) | d];
  };
  const status = (unit = 0) => ask(3, unit);
  if (!isCold) status();
  return {
    state,
    files,
    device,
    send,
    take,
    command,
    status,
    code: () => status()[0] >> 8,
    address: () => ask(0x14, 0),
    dsj: () => take(0x10, 1)[0],
    seek: (cylinder, head, sector, opcode = 2) =>
      command(opcode, 0, cylinder >> 8, cylinder & 255, head, sector),
    write(bytes, opcode = 8) {
      command(opcode, 0);
      send(0, bytes);
    },
    read(count, opcode = 5) {
      command(opcode, 0);
      return take(0, count);
    },
  };
}
