/* Runs a fuzz target on files, without libFuzzer, so that the test suite keeps its findings. */
#include "tests/expect.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int main(int count, char **paths)
{
    EXPECT(count > 1, "inputs");
    for (int i = 1; i < count; i++) {
        static char bytes[1 << 16];
        FILE *file = fopen(paths[i], "rb");
        EXPECT(file, "%s", paths[i]);
        size_t size = fread(bytes, 1, sizeof bytes, file);
        fclose(file);
        uint8_t *input = malloc(size + (size == 0)); /* exact, so that a sanitizer sees its end */
        EXPECT(input, "memory");
        fprintf(stderr, "%s\n", paths[i]);
        LLVMFuzzerTestOneInput(memcpy(input, bytes, size), size);
        free(input);
    }
    return 0;
}
