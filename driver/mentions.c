/* What an inspection found, as data. */
#include "driver/handles.h"

const exlit_mention *exlit_mention_at(const exlit_result *result, size_t index)
{
    return index < result->program.mentions.count ? &result->program.mentions.items[index] : NULL;
}

const exlit_mention *exlit_name_at(const exlit_result *result, size_t index)
{
    return index < result->program.names.count ? &result->program.names.items[index] : NULL;
}
