/* Runs a fuzz target on files, without libFuzzer, so that the test suite keeps its findings. */
#include "fuzz/fuzz.h"

int main(int count, char **paths)
{
    EXPECT(count > 1, "inputs");
    for (int i = 1; i < count; i++) {
        static char bytes[1 << 16];
        FILE *file = fopen(paths[i], "rb");
        EXPECT(file, "%s", paths[i]);
        text input = exact_copy(bytes, fread(bytes, 1, sizeof bytes, file));
        fclose(file);
        fprintf(stderr, "%s\n", paths[i]);
        LLVMFuzzerTestOneInput((const uint8_t *)input.bytes, input.size);
        free(input.bytes);
    }
    return 0;
}
