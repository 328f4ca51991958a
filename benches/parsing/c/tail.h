#include SCANNER
#include <inttypes.h>
#include <time.h>

/* Parses standard input in place, twice, and prints the result and the nanoseconds of the second. */
int main(void) {
    size_t room = 64 << 20;
    char *text = calloc(room, 1);
    size_t size = fread(text, 1, room - 2, stdin);
    struct timespec start, end;
    for (int round = 0; round < 2; round++) {
        clock_gettime(CLOCK_MONOTONIC, &start);
        YY_BUFFER_STATE buffer = yy_scan_buffer(text, size + 2);
        if (yyparse()) return 1;
        yy_delete_buffer(buffer);
        clock_gettime(CLOCK_MONOTONIC, &end);
    }
    printf("%" PRIu64 " %ld", result, (end.tv_sec - start.tv_sec) * 1000000000 + end.tv_nsec - start.tv_nsec);
}
