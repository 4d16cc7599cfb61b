/* Plays the kernel's GPIO character device, in both of its ABIs, under a real libgpiod. Loaded with LD_PRELOAD.
 *
 * $GPIO_FOLDER stands in for /dev and holds the plain file gpiochip7. Each "LINE LEVEL" written to its pipe "drive"
 * moves an input. What the program does to a line is appended to its file "trace".
 */
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <poll.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define REAL(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))
#define CHIP "/dev/gpiochip7"
#define LINES 32

/* A request is a pipe: the program holds one end, and edges are written to the other. */
static struct line {
    int level, output, edges_abi, pipe;
    ino_t inode;
} lines[LINES];
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static const char *inside(const char *name)
{
    static __thread char path[4096];
    snprintf(path, sizeof path, "%s/%s", getenv("GPIO_FOLDER"), name);
    return path;
}

static void trace(int line, const char *what)
{
    FILE *file = fopen(inside("trace"), "a");
    fprintf(file, "%d %s\n", line, what);
    fclose(file);
}

static int is_held(int line)
{
    struct pollfd end = {lines[line].pipe, 0, 0};
    return lines[line].inode && poll(&end, 1, 0) == 0;
}

static void *drive(void *unused)
{
    FILE *input = fopen(inside("drive"), "r+");
    for (int line, level; fscanf(input, "%d %d", &line, &level) == 2;) {
        struct gpioevent_data v1 = {.id = level ? GPIOEVENT_EVENT_RISING_EDGE : GPIOEVENT_EVENT_FALLING_EDGE};
        struct gpio_v2_line_event v2 = {.id = v1.id, .offset = line};
        pthread_mutex_lock(&lock);
        lines[line].level = level;
        if (is_held(line) && lines[line].edges_abi)
            write(lines[line].pipe, lines[line].edges_abi == 1 ? (void *)&v1 : (void *)&v2, lines[line].edges_abi == 1 ? sizeof v1 : sizeof v2);
        pthread_mutex_unlock(&lock);
    }
    return unused;
}

__attribute__((constructor)) static void start(void)
{
    pthread_t thread;
    pthread_create(&thread, NULL, drive, NULL);
}

static int set_output(int line, int level)
{
    if (!lines[line].output)
        return -EPERM;
    lines[line].level = level;
    trace(line, level ? "driven high" : "driven low");
    return 0;
}

static int configure(int line, int output, int level, int pull_up, int edges_abi)
{
    lines[line].output = output;
    lines[line].edges_abi = edges_abi;
    if (pull_up)
        lines[line].level = 1;
    if (edges_abi)
        trace(line, "watched");
    return output ? set_output(line, level) : 0;
}

static int configure_v2(int line, const struct gpio_v2_line_config *config)
{
    __u64 flags = config->flags, level = 0;
    for (unsigned i = 0; i < config->num_attrs; i++) {
        const struct gpio_v2_line_attribute *attribute = &config->attrs[i].attr;
        flags = attribute->id == GPIO_V2_LINE_ATTR_ID_FLAGS ? attribute->flags : flags;
        level = attribute->id == GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES ? attribute->values & 1 : level;
    }
    return configure(line, !!(flags & GPIO_V2_LINE_FLAG_OUTPUT), level, !!(flags & GPIO_V2_LINE_FLAG_BIAS_PULL_UP),
                     flags & GPIO_V2_LINE_FLAG_EDGE_RISING ? 2 : 0);
}

static int take(unsigned line, int *fd)
{
    int ends[2];
    struct stat status;
    if (line >= LINES || is_held(line))
        return line >= LINES ? -EINVAL : -EBUSY;
    if (lines[line].inode)
        close(lines[line].pipe);
    pipe2(ends, O_CLOEXEC);
    fstat(ends[0], &status);
    lines[line].inode = status.st_ino;
    lines[line].pipe = ends[1];
    *fd = ends[0];
    return 0;
}

static int gpio_ioctl(int fd, unsigned request, void *argument)
{
    struct gpioline_info *info = argument;
    struct gpiohandle_request *handle = argument;
    struct gpioevent_request *event = argument;
    struct gpiohandle_data *data = argument;
    struct gpio_v2_line_info *info2 = argument;
    struct gpio_v2_line_request *request2 = argument;
    struct gpio_v2_line_values *values2 = argument;
    struct stat status;
    int line = 0;
    fstat(fd, &status);
    while (line < LINES - 1 && lines[line].inode != status.st_ino)
        line++;

    switch (request) {
    case GPIO_GET_CHIPINFO_IOCTL:
        *(struct gpiochip_info *)argument = (struct gpiochip_info){"gpiochip7", "pinctrl-test", LINES};
        return 0;
    case GPIO_GET_LINEINFO_IOCTL:
        info->flags = lines[info->line_offset % LINES].output ? GPIOLINE_FLAG_IS_OUT : 0;
        return info->line_offset < LINES ? 0 : -EINVAL;
    case GPIO_GET_LINEHANDLE_IOCTL:
        return take(handle->lineoffsets[0], &handle->fd)
            ?: configure(handle->lineoffsets[0], !!(handle->flags & GPIOHANDLE_REQUEST_OUTPUT), handle->default_values[0],
                         !!(handle->flags & GPIOHANDLE_REQUEST_BIAS_PULL_UP), 0);
    case GPIO_GET_LINEEVENT_IOCTL:
        return take(event->lineoffset, &event->fd) ?: configure(event->lineoffset, 0, 0, 0, 1);
    case GPIOHANDLE_GET_LINE_VALUES_IOCTL:
        data->values[0] = lines[line].level;
        return 0;
    case GPIOHANDLE_SET_LINE_VALUES_IOCTL:
        return set_output(line, data->values[0]);
    case GPIO_V2_GET_LINEINFO_IOCTL:
        info2->flags = lines[info2->offset % LINES].output ? GPIO_V2_LINE_FLAG_OUTPUT : GPIO_V2_LINE_FLAG_INPUT;
        return info2->offset < LINES ? 0 : -EINVAL;
    case GPIO_V2_GET_LINE_IOCTL:
        return take(request2->offsets[0], &request2->fd) ?: configure_v2(request2->offsets[0], &request2->config);
    case GPIO_V2_LINE_SET_CONFIG_IOCTL:
        return configure_v2(line, argument);
    case GPIO_V2_LINE_GET_VALUES_IOCTL:
        values2->bits = lines[line].level;
        return 0;
    case GPIO_V2_LINE_SET_VALUES_IOCTL:
        return set_output(line, values2->bits & 1);
    default:
        return -EINVAL;
    }
}

int ioctl(int fd, unsigned long request, ...)
{
    va_list rest;
    va_start(rest, request);
    void *argument = va_arg(rest, void *);
    va_end(rest);
    if (_IOC_TYPE(request) != _IOC_TYPE(GPIO_GET_CHIPINFO_IOCTL))
        return REAL(ioctl)(fd, request, argument);

    pthread_mutex_lock(&lock);
    int result = gpio_ioctl(fd, request, argument);
    pthread_mutex_unlock(&lock);
    errno = -result;
    return result ? -1 : 0;
}

/* libgpiod wants a character device that sysfs knows as a GPIO chip. /dev/null, which is 1:3, lends its number. */
static const char *to_open(const char *path)
{
    return !strcmp(path, CHIP) ? inside("gpiochip7") : !strcmp(path, "/sys/bus/gpio/devices/gpiochip7/dev") ? inside("number") : path;
}

static const char *to_stat(const char *path) { return strcmp(path, CHIP) ? path : "/dev/null"; }

int open(const char *path, int flags, ...)
{
    va_list rest;
    va_start(rest, flags);
    int mode = va_arg(rest, int);
    va_end(rest);
    return REAL(open)(to_open(path), flags, mode);
}

int open64(const char *path, int flags, ...) __attribute__((alias("open")));

int access(const char *path, int mode) { return REAL(access)(to_open(path), mode); }

int stat(const char *path, struct stat *status) { return REAL(stat)(to_stat(path), status); }

int lstat(const char *path, struct stat *status) { return REAL(lstat)(to_stat(path), status); }

DIR *opendir(const char *path) { return REAL(opendir)(strcmp(path, "/dev") ? path : inside("")); }

char *realpath(const char *path, char *resolved)
{
    return strcmp(path, "/sys/dev/char/1:3/subsystem") ? REAL(realpath)(path, resolved) : strdup("/sys/bus/gpio");
}

/* .NET looks its imports up in libc itself, which would pass these functions by. */
void *dlopen(const char *path, int flags) { return REAL(dlopen)(path && !strcmp(path, "libc.so.6") ? NULL : path, flags); }
