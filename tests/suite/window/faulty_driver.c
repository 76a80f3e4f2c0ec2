// A Vulkan driver that is Mesa's software one, except that the function named by FAULTY_CALL gives FAULTY_RESULT:
// once for each file `fail-once` that appears, and for as long as there is a file `fail-always`.

#include <dlfcn.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef void *(*Lookup)(void *owner, const char *name);
// The functions that tests break take at most six handles, pointers and integers.
typedef int (*Call)(uint64_t, uint64_t, uint64_t, uint64_t, uint64_t, uint64_t);

static Lookup real_device_lookup;
static Call real_call;

static void *real(const char *name) { return dlsym(dlopen("libvulkan_lvp.so", RTLD_NOW), name); }

static int faulty_call(uint64_t a, uint64_t b, uint64_t c, uint64_t d, uint64_t e, uint64_t f) {
    if (unlink("fail-once") == 0 || access("fail-always", F_OK) == 0) return atoi(getenv("FAULTY_RESULT"));
    return real_call(a, b, c, d, e, f);
}

static void *device_lookup(void *device, const char *name) {
    void *found = real_device_lookup(device, name);
    if (strcmp(name, getenv("FAULTY_CALL")) != 0) return found;
    real_call = (Call)found;
    return (void *)faulty_call;
}

void *vk_icdGetInstanceProcAddr(void *instance, const char *name) {
    void *found = ((Lookup)real("vk_icdGetInstanceProcAddr"))(instance, name);
    if (strcmp(name, "vkGetDeviceProcAddr") != 0) return found;
    real_device_lookup = (Lookup)found;
    return (void *)device_lookup;
}

int vk_icdNegotiateLoaderICDInterfaceVersion(uint32_t *version) {
    return ((int (*)(uint32_t *))real("vk_icdNegotiateLoaderICDInterfaceVersion"))(version);
}
