import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { documentedBlock, installedEnvironment, mostUsedIn } from '../support/documented';
import { defs, scratch } from '../support/scratch';

const JOURNEY = `
(require 'json)
(defun await (check)
  (let ((deadline (+ (float-time) 20)))
    (while (not (funcall check))
      (when (> (float-time) deadline) (error "Timed out"))
      (accept-process-output nil 0.05))))
(defun symbols (query)
  (mapconcat (lambda (symbol) (plist-get symbol :name))
             (jsonrpc-request (eglot-current-server) :workspace/symbol (list :query query)) " "))
(defun report (key value) (princ (format "%s: %s\\n" key value)))

(find-file "main.py")
(let ((eglot-sync-connect t)) (call-interactively #'eglot))
(report "outline" (caar (cdar (eglot-imenu))))
(await (lambda () (= 2 (length (split-string (symbols "parse"))))))

(search-forward "parse_b")
(backward-char)
(save-current-buffer
  (xref-find-definitions "parse_b")
  (with-current-buffer (window-buffer)
    (report "jump" (format "%s:%d:%d" (buffer-name) (line-number-at-pos) (current-column)))))
(report "order" (symbols "parse"))

(goto-char (point-max))
(insert "def unsaved(): pass\\n")
(eglot--signal-textDocument/didChange)
(await (lambda () (equal (symbols "unsaved") "unsaved")))

(make-directory "new/deep" t)
(write-region "def written_outside(): pass" nil "new/deep/a.py")
(await (lambda () (equal (symbols "written") "written_outside")))
(eglot-shutdown (eglot-current-server))
(report "done" t)
`;

// Only Debian's packages are set up.
test.skipIf(process.platform !== 'linux')(
  'the documented Eglot configuration outlines, navigates, learns and follows changes',
  () => {
    const cwd = scratch({
      'lib.py': defs('parse_a', 'parse_b'),
      'main.py': `from lib import *\n${defs('main')}parse_a()\nparse_b()\n`,
    });
    const scripts = scratch({ 'init.el': documentedBlock('elisp'), 'journey.el': JOURNEY });
    const env = installedEnvironment();
    const loads = [join(scripts, 'init.el'), 'eglot', join(scripts, 'journey.el')].flatMap((file) => ['--load', file]);
    const args = ['--batch', '--funcall', 'package-initialize', ...loads];
    const { stdout, stderr, error } = spawnSync('emacs', args, { cwd, env, encoding: 'utf8', timeout: 55_000 });
    expect(stdout, `${error ?? stderr}`).toBe('outline: main\njump: lib.py:2:4\norder: parse_b parse_a\ndone: t\n');
    expect(mostUsedIn(cwd, env)).toContain('parse_b (function, 1 use)');
  },
);
