/* Opening the files that an ori source consists of. */
#ifndef EXLIT_LOWER_ORI_SOURCE_FILE_H
#define EXLIT_LOWER_ORI_SOURCE_FILE_H

#include "lower/ori/resolve.h"

/* Starts an evaluator for the program's source, with no file yet. */
evaluator *start_ori(ori_evaluator *own, world *w, program *p, scope *s);

/* Which words are units, in the file being read. */
const vocabulary *ori_vocabulary(evaluator *e);

/* Parses a source, loads the unit files that it names, and indexes its bindings. The importer is
 * NULL for the main file. */
ori_file *open_ori_file(evaluator *e, source *s, const ori_file *importer);

#endif
