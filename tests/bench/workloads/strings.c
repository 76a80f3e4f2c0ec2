#include <stdio.h>
#include <stdlib.h>
#include <string.h>
static const char *names[] = {"sword", "shield", "potion", "key", "arrow"};
typedef struct { char *bytes; size_t length, room; } Text;
static void append(Text *text, const char *more) {
    size_t length = strlen(more);
    if (text->length + length > text->room) text->bytes = realloc(text->bytes, text->room = 2 * (text->length + length));
    memcpy(text->bytes + text->length, more, length);
    text->length += length;
}
int main(void) {
    int total = 0;
    for (int frame = 0; frame < 2000; frame++) {
        char *labels[500], label[32];
        for (int n = 0; n < 500; n++) {
            snprintf(label, sizeof label, "%s x%d", names[n % 5], n * frame % 1000);
            labels[n] = strdup(label);
        }
        Text text = {0};
        for (int n = 0; n < 500; n++) {
            append(&text, labels[n]);
            append(&text, ", ");
            if (strcmp(labels[n], "potion x14") == 0) total += 1000;
        }
        for (size_t i = 0; i < text.length; i++) if (text.bytes[i] == '7') total++;
        total += text.length;
        for (int n = 0; n < 500; n++) free(labels[n]);
        free(text.bytes);
    }
    printf("%d\n", total);
}
