export const HELP = `Usage:
  hot-symbols search QUERY [FOLDER]   symbols as path:line:column: name, best first
  hot-symbols refs QUERY [FOLDER]     where a name, a qualified name or a PLACE is used
  hot-symbols hot [FOLDER]            the most used symbols
  hot-symbols stats [FOLDER]          what is indexed, skipped and learned
  hot-symbols def PLACE               where the name at a place is declared
  hot-symbols outline FILE            a file's declarations
  hot-symbols show QUERY              a declaration's source
  hot-symbols callers QUERY           the calls of a function
  hot-symbols use PLACE               count a pick, so that it ranks higher
  hot-symbols mcp [FOLDER]            an MCP server for coding agents, on stdin and stdout
  hot-symbols lsp                     the language server, on stdin and stdout

FOLDER is the current folder by default. Commands that take none cover the project: the
nearest folder upward that has stored uses, else the git root, else the current folder.
A PLACE is FILE:LINE:COLUMN, counted from 1. History is shared with the editor.

Options:
  --project         cover the project around FOLDER
  --exact           search for whole names only
  --json            print JSON
  --limit N         print at most N rows (default 50 for search and hot, else all)
  --explain         say why each result ranks where it does
  --query TEXT      tell use what was typed to find the pick
  --storage FOLDER  where the cache and history are (default: your state folder)
  --help, --version

Queries: fuzzy words, Class.method, kind:class, lang:go, in:path, -in:path.
Exit status: 0 if something was found, 1 if nothing was, 2 on an error.

Examples:
  hot-symbols search pco --project          parseConfig or parse_config, from any subfolder
  hot-symbols search Cart.total --exact     exits with 0 only if it exists
  hot-symbols show Cart.total
  hot-symbols refs 'Cart.total -in:tests'
  hot-symbols def web/view.py:3:17`;
