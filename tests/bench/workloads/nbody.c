#include <math.h>
#include <stdio.h>
#define TICK 0.001
typedef struct { double x, y, z, vx, vy, vz, mass; } Body;
static void advance(Body *bodies, int count) {
    for (int i = 0; i < count; i++) {
        Body *a = &bodies[i];
        for (int j = i + 1; j < count; j++) {
            Body *b = &bodies[j];
            double dx = a->x - b->x, dy = a->y - b->y, dz = a->z - b->z;
            double squared = dx * dx + dy * dy + dz * dz + 0.01;
            double pull = TICK / (squared * sqrt(squared));
            a->vx -= dx * b->mass * pull; a->vy -= dy * b->mass * pull; a->vz -= dz * b->mass * pull;
            b->vx += dx * a->mass * pull; b->vy += dy * a->mass * pull; b->vz += dz * a->mass * pull;
        }
    }
    for (Body *b = bodies; b < bodies + count; b++) { b->x += TICK * b->vx; b->y += TICK * b->vy; b->z += TICK * b->vz; }
}
int main(void) {
    Body bodies[64];
    for (int n = 0; n < 64; n++) bodies[n] = (Body){n % 4, n / 4 % 4, n / 16, n / 4 % 4 - 1.5, 1.5 - n % 4, 0, 1 + n % 3};
    for (int tick = 0; tick < 5000; tick++) advance(bodies, 64);
    double sum = 0;
    for (Body *b = bodies; b < bodies + 64; b++) sum += b->x * b->x + b->y * b->y + b->z * b->z;
    printf("%f\n", sum);
}
