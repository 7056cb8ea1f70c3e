/** The texts in chips/, by file name. The build puts them in this module's place, so no machine reads the host for one. */

declare global {
  interface ImportMeta {
    glob(pattern: string, options: object): Record<string, string>;
  }
}

const found = import.meta.glob("../../../../chips/*.chip", { query: "?raw", import: "default", eager: true });

export const CHIP_FILES: Readonly<Record<string, string>> = Object.fromEntries(
  Object.entries(found).map(([path, text]) => [path.slice(path.lastIndexOf("/") + 1), text]),
);
