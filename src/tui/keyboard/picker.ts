/** Chooses one of many by typing a part of its name or its description. */
import { createElement } from "react";
import { widened } from "../../panels/cells.ts";
import { clamp, keyHints, type Line } from "../../panels/lines.ts";
import { type Key, moreMarks, type Size, scrollDistance } from "../../panels/pane.ts";
import { PickList, type PickRow } from "../components/pick-list.tsx";
import { tabHeading } from "../drawing/tabs.ts";
import { type Dialog, type DialogWindow, Prompt } from "./dialogs.ts";

export interface Pick extends PickRow {
  /** What choosing it carries out. A folder has none: choosing that types its label. */
  readonly command?: string;
}

export interface Shelf {
  readonly title: string;
  /** Before what is typed: "Open:". */
  readonly label: string;
  /** What to say when it has nothing to offer. */
  readonly nothing: string;
  picks(typed: string): readonly Pick[];
}

const wordsOf = (text: string): string[] => text.toLowerCase().split(/\s+/).filter(Boolean);

/** Those that hold every word typed, best first. After a blank, labels that begin with those very words are enough. */
export function matching(picks: readonly Pick[], typed: string): Pick[] {
  const wanted = wordsOf(typed);
  if (wanted.length === 0) return [...picks];
  const phrase = wanted.join(" ");
  const begins = ({ label }: Pick): boolean => `${label.toLowerCase()} `.startsWith(`${phrase} `);
  const rankOf = (pick: Pick): number => {
    const name = pick.label.toLowerCase();
    const inOrder = wordsOf(name).reduce((count, word) => count + Number(word === wanted[count]), 0);
    const holdsAll = (text: string): boolean => wanted.every((word) => text.includes(word));
    const byName = [
      name === phrase,
      begins(pick),
      inOrder === wanted.length,
      name.startsWith(phrase),
      holdsAll(name),
    ];
    return [...byName, holdsAll(`${name} ${pick.description.toLowerCase()}`)].indexOf(true);
  };
  if (typed.endsWith(" ") && picks.some(begins)) return picks.filter(begins);
  const ranked = picks.map((pick) => ({ pick, rank: rankOf(pick) })).filter(({ rank }) => rank >= 0);
  return ranked.sort((a, b) => a.rank - b.rank).map(({ pick }) => pick);
}

const MOST_LABEL_SHARE = 0.45;

export class Picker implements Dialog {
  private readonly shelves: readonly Shelf[];
  private readonly finish: (command: string | undefined) => void;
  private shelf: Shelf;
  private prompt: Prompt;
  private picks: readonly Pick[] = [];
  private chosen = 0;
  private top = 0;
  private height = 1;

  constructor(
    shelves: readonly Shelf[],
    shelf: Shelf,
    typed: string,
    finish: (command: string | undefined) => void,
  ) {
    this.shelves = shelves;
    this.finish = finish;
    this.shelf = shelf;
    this.prompt = this.turnTo(shelf, typed);
  }

  field(width: number): ReturnType<Prompt["field"]> {
    return this.prompt.field(width);
  }

  window(most: Size): DialogWindow {
    const { picks, shelf, shelves, chosen } = this;
    const { width, height } = most;
    this.height = height;
    this.top = clamp(this.top, chosen - height + 1, chosen);
    const longest = picks.reduce((length, { label }) => Math.max(length, widened(label).length), 0);
    const tabs = shelves.map(({ title }) => ({ title, command: title }));
    return {
      height,
      heading: tabHeading(tabs, shelves.indexOf(shelf), true, width),
      footer: moreMarks(this.top > 0, this.top + height < picks.length),
      content: createElement(PickList, {
        rows: picks.slice(this.top, this.top + height),
        chosen: chosen - this.top,
        labelWidth: Math.min(longest, Math.floor(width * MOST_LABEL_SHARE)),
        nothing: this.prompt.text === "" ? shelf.nothing : "Nothing matches.",
      }),
    };
  }

  advice(): Line {
    return keyHints([
      ["type", "to filter"],
      ["↑↓", "choose"],
      ["Return", "take it", "return"],
      ...(this.shelves.length > 1 ? [["←→", "other lists", "right"] as const] : []),
      ["Esc", "back", "escape"],
    ]);
  }

  key(key: Key): void {
    const { shelves, prompt } = this;
    const distance = scrollDistance(key, this.height);
    const turn = { left: -1, right: 1 }[key.name];
    const pick: Pick | undefined = this.picks[this.chosen];
    if (distance !== undefined) this.scroll(distance);
    else if (typeof turn === "number" && shelves.length > 1)
      this.turnTo(shelves[(shelves.indexOf(this.shelf) + turn + shelves.length) % shelves.length], "");
    else if (["return", "C-j", "tab"].includes(key.name)) {
      if (pick?.command !== undefined && key.name !== "tab") this.finish(pick.command);
      else if (pick) this.turnTo(this.shelf, pick.label);
    } else {
      const before = prompt.text;
      prompt.key(key);
      if (prompt.text !== before) this.filter(prompt.text);
    }
  }

  scroll(rows: number): void {
    this.chosen = clamp(this.chosen + rows, 0, this.picks.length - 1);
  }

  click(command: string | undefined, row: number | undefined): void {
    const shelf = this.shelves.find(({ title }) => title === command);
    if (shelf) this.turnTo(shelf, "");
    else if (command !== undefined) this.key({ name: command, text: "" });
    else if (row !== undefined && this.top + row < this.picks.length) {
      this.chosen = this.top + row;
      this.key({ name: "return", text: "" });
    }
  }

  private turnTo(shelf: Shelf, text: string): Prompt {
    this.shelf = shelf;
    this.prompt = new Prompt({ label: shelf.label, text, advice: () => [] }, () => this.finish(undefined));
    this.filter(text);
    return this.prompt;
  }

  private filter(typed: string): void {
    this.picks = this.shelf.picks(typed);
    this.chosen = this.top = 0;
  }
}
