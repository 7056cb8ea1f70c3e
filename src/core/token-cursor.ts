/** A parser's place in a list of tokens whose last one marks the end. It never moves past that one. */
export class TokenCursor<Token> {
  protected readonly tokens: readonly Token[];
  protected at = 0;

  constructor(tokens: readonly Token[]) {
    this.tokens = tokens;
  }

  get atEnd(): boolean {
    return this.at === this.tokens.length - 1;
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.at + ahead, this.tokens.length - 1)];
  }

  next(): Token {
    return this.tokens[this.atEnd ? this.at : this.at++];
  }
}
