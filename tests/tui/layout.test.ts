import fc from "fast-check";
import { expect, test } from "vitest";
import { layOut, PANE_NAMES } from "../../src/tui/drawing/layout.ts";

const screens = fc.record({
  width: fc.integer({ min: 40, max: 260 }),
  height: fc.integer({ min: 7, max: 90 }),
  emphasis: fc.constantFrom("none", "none", "writing", "zoomed"),
  taken: fc.integer({ min: 0, max: 45 }),
});

test("the panes tile every size of screen, and each has a place with room in it", () => {
  fc.assert(
    fc.property(screens, ({ width, height, emphasis, taken: wanted }) => {
      const taken = Math.min(wanted, height >> 1);
      const slots = layOut({ width, height }, taken, emphasis);
      const cells = new Uint8Array(width * (height - taken));
      for (const slot of slots) {
        expect(slot.height).toBeGreaterThanOrEqual(3);
        expect(slot.x + slot.width).toBeLessThanOrEqual(width);
        expect(slot.y + slot.height).toBeLessThanOrEqual(height - taken);
        for (let y = slot.y; y < slot.y + slot.height; y++)
          for (let x = slot.x; x < slot.x + slot.width; x++) cells[y * width + x]++;
      }
      expect(cells.every((count) => count === 1)).toBe(true);
      expect(slots.flatMap(({ panes }) => panes).sort()).toEqual([...PANE_NAMES].sort());
      const teletype = slots.find(({ panes }) => panes.includes("teletype"));
      expect(teletype.width - 2).toBeGreaterThanOrEqual(Math.min(72, width - 2));
    }),
    { numRuns: 300 },
  );
});
