// Only blessed's Program is used. Its index would bundle every widget, and loads them by computed names.
declare module "blessed/lib/program.js" {
  const Program: new (options: { tput: boolean }) => import("blessed").BlessedProgram;
  export default Program;
}
