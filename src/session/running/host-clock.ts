/** The host's time in milliseconds. Its first use, unlike `performance.now`, loads nothing. */
export function hostMs(): number {
  return process.uptime() * 1000;
}
