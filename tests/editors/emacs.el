;;; emacs.el --- Uses the server through Eglot and Flymake  -*- lexical-binding: t -*-

(defun await (what wanted look)
  "Wait until the function LOOK gives WANTED, or fail with the string WHAT."
  (let ((deadline (+ (float-time) 20)))
    (while (not (equal (funcall look) wanted))
      (when (> (float-time) deadline)
        (error "%s: wanted %S, found %S" what wanted (funcall look)))
      (accept-process-output nil 0.02))))

(defun visit (name)
  "Open the file NAME.  In batch mode nothing runs the hook that starts Eglot."
  (find-file name)
  (run-hooks 'post-command-hook)
  (await "a server" t #'eglot-managed-p)
  (flymake-start))

(defun marked-texts ()
  "The list of the texts that diagnostics cover."
  (mapcar (lambda (found)
            (buffer-substring-no-properties (flymake-diagnostic-beg found)
                                            (flymake-diagnostic-end found)))
          (flymake-diagnostics)))

(visit "timer.ori")
(await "an error after an emoji" '("5min") #'marked-texts)

(visit "plan.calc")
(search-forward "512 ti")
(let (shown)
  (eglot-hover-eldoc-function (lambda (text &rest _) (setq shown text)))
  (await "a hover" t (lambda () (and shown (string-search "wait = 15.625 ms" shown) t))))
(await "a completion" t
       (lambda () (and (member "tick" (all-completions "ti" (nth 2 (eglot-completion-at-point)))) t)))
(xref-find-definitions "tick")
(await "a definition" '("board.calc" . 6) (lambda () (cons (buffer-name) (point))))
