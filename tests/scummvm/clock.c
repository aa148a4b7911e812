// A virtual clock for ScummVM, which recorder.py preloads in front of SDL 2 and the C library.
//
// Time moves only when the engine waits, so a run repeats exactly, and far faster than real time.
// From the same place it plays scripted input, marks frames in the log, and copies the screen,
// the sound and the globals.
//
// It reads CLOCK_GLOBALS (how many the game has), CLOCK_FRAMES (the last frame), CLOCK_MIX (a file
// for the sound, if wanted) and the file `actions`. It writes `booted`, `globals` and `fNNNNN.raw`.

#define _GNU_SOURCE
#include <dlfcn.h>
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <unistd.h>

enum { WIDTH = 320, HEIGHT = 200, COLOURS = 256 };
enum { TICK_MS = 10 };                      // how often ScummVM asks for its timer to fire
enum { LONGEST_FRAME_MS = 60 * 1000 };      // past this, the engine is taken to be stuck
enum { FIRST_TIMER = 11, TIMER_COUNT = 3 }; // the globals that count jiffies

// The leading fields of SDL 2's structures, so that its headers need not be installed.

typedef struct {
    int count;
    uint8_t (*rgba)[4];
} Palette;

typedef struct {
    uint32_t format;
    Palette *palette;
} PixelFormat;

typedef struct {
    uint32_t flags;
    PixelFormat *format;
    int width, height, pitch;
    uint8_t *pixels;
} Surface;

typedef struct {
    int rate;
    uint16_t format;
    uint8_t channels, silence;
    uint16_t samples, padding;
    uint32_t size;
    void (*fill)(void *user, uint8_t *buffer, int size);
    void *user;
} AudioSpec;

typedef union {
    struct {
        uint32_t type, timestamp, window;
        uint8_t is_down, repeat, padding[2];
        int32_t scancode, code;
    } key;
    struct {
        uint32_t type, timestamp, window, device;
        uint8_t button, is_down, padding[2]; // zero for a move
        int32_t x, y;
    } mouse;
    uint8_t size[56];
} Event;

enum { KEY_DOWN = 0x300, KEY_UP, MOUSE_MOTION = 0x400, BUTTON_DOWN, BUTTON_UP };
enum { LEFT_BUTTON = 1, RIGHT_BUTTON = 3 };

typedef uint32_t (*Timer)(uint32_t interval, void *user);

// The clock, and what it drives.
static uint32_t now_ms = 1000;
static uint32_t frame_began_ms;
static Timer timer;
static void *timer_user;
static AudioSpec audio;
static bool is_audio_on;
static FILE *mix;

// The game.
static int32_t *globals;
static size_t global_count;
static int frame, last_frame;
static Surface *screen;
static bool is_shot_due;
static struct {
    uint8_t palette[COLOURS][3];
    uint8_t pixels[HEIGHT][WIDTH];
} shot;

// The input: the next line of `actions`, and the events that the last one gave.
static FILE *actions;
static bool has_action;
static struct {
    int frame;
    char verb[8];
    int x, y; // a key's code is in x
} action;
static Event events[3];
static int event_count, events_taken;

static FILE *open_or_exit(const char *name, const char *mode) {
    FILE *file = fopen(name, mode);
    if (!file) {
        perror(name);
        _exit(1);
    }
    return file;
}

static void write_file(const char *name, const void *data, size_t size) {
    FILE *file = open_or_exit(name, "wb");
    if (fwrite(data, 1, size, file) != size || fclose(file)) {
        perror(name);
        _exit(1);
    }
}

static int setting(const char *name) {
    const char *text = getenv(name);
    return text ? atoi(text) : 0;
}

static void read_action(void) {
    int fields = fscanf(actions, "%d %7s %d %d", &action.frame, action.verb, &action.x, &action.y);
    has_action = fields == 4;
}

__attribute__((constructor)) static void start(void) {
    prctl(PR_SET_PDEATHSIG, SIGKILL); // ScummVM must not outlive the recorder

    global_count = setting("CLOCK_GLOBALS");
    last_frame = setting("CLOCK_FRAMES");
    const char *mix_name = getenv("CLOCK_MIX");
    if (mix_name) mix = open_or_exit(mix_name, "wb");

    actions = open_or_exit("actions", "r");
    read_action();
}

// ---- Finding the screen and the globals

Surface *SDL_CreateRGBSurface(uint32_t flags, int width, int height, int depth, uint32_t red,
                              uint32_t green, uint32_t blue, uint32_t alpha) {
    static __typeof__(SDL_CreateRGBSurface) *real;
    if (!real) real = dlsym(RTLD_NEXT, "SDL_CreateRGBSurface");

    Surface *surface = real(flags, width, height, depth, red, green, blue, alpha);
    if (width == WIDTH && height == HEIGHT && depth == 8) screen = surface;
    return surface;
}

extern void *__libc_calloc(size_t count, size_t size);

// The engine makes its screen and then its tables. Of those with this size, the globals come last.
void *calloc(size_t count, size_t size) {
    void *block = __libc_calloc(count, size);
    if (screen && count == global_count && size == sizeof *globals) {
        if (!globals) write_file("booted", "", 0);
        globals = block;
    }
    return block;
}

// ---- Counting frames

// A frame begins when the engine adds the same number of jiffies to each of its three timers.
static bool has_frame_begun(void) {
    static int32_t before[TIMER_COUNT];
    const int32_t *timers = globals + FIRST_TIMER;

    int32_t jiffies = timers[0] - before[0];
    bool has_begun = jiffies > 0;
    for (int i = 0; i < TIMER_COUNT; i++) {
        if (timers[i] - before[i] != jiffies) has_begun = false;
        before[i] = timers[i];
    }
    return has_begun;
}

static void watch_frames(void) {
    if (!globals || !has_frame_begun()) return;

    if (is_shot_due) {
        char name[32];
        snprintf(name, sizeof name, "f%05d.raw", frame);
        write_file(name, &shot, sizeof shot);
        is_shot_due = false;
    }
    if (frame == last_frame) {
        fflush(NULL);
        _exit(0);
    }
    frame++;
    frame_began_ms = now_ms;
    printf("FRAME %d\n", frame);
}

// ScummVM logs through this, so a frame's mark comes before the frame's first instruction.
int fputs(const char *line, FILE *stream) {
    watch_frames();
    return fwrite(line, 1, strlen(line), stream);
}

// ---- Time and sound

static void copy_screen(void) {
    for (int i = 0; i < COLOURS; i++) {
        memcpy(shot.palette[i], screen->format->palette->rgba[i], sizeof shot.palette[i]);
    }
    for (int y = 0; y < HEIGHT; y++) {
        memcpy(shot.pixels[y], screen->pixels + screen->pitch * y, WIDTH);
    }
}

// A frame's end shows only once the next has begun, which is too late to look. But the engine asks
// the time all through its wait between frames, so the last copy made here is the right one.
uint32_t SDL_GetTicks(void) {
    watch_frames();
    if (globals && frame == last_frame) {
        write_file("globals", globals, global_count * sizeof *globals);
    }
    if (is_shot_due) copy_screen();
    return now_ms;
}

static void tick(void) {
    static uint8_t samples[1 << 16];
    int size = audio.rate * TICK_MS / 1000 * audio.channels * sizeof(int16_t);

    if (timer) timer(TICK_MS, timer_user);
    if (is_audio_on) audio.fill(audio.user, samples, size);
    if (mix && globals) fwrite(samples, 1, size, mix); // from the game's boot on
}

void SDL_Delay(uint32_t ms) {
    for (uint32_t i = 0; i < ms; i++) {
        now_ms++;
        if (now_ms % TICK_MS == 0) tick();
    }
    if (now_ms - frame_began_ms > LONGEST_FRAME_MS) {
        printf("ERROR: frame %d never ends; ScummVM may be waiting for a key\n", frame);
        fflush(NULL);
        _exit(1);
    }
}

int SDL_AddTimer(uint32_t interval, Timer callback, void *user) {
    (void)interval;
    timer = callback;
    timer_user = user;
    return 1; // the timer's id
}

int SDL_OpenAudio(AudioSpec *wanted, AudioSpec *obtained) {
    audio = *wanted;
    if (obtained) *obtained = *wanted;
    return 0;
}

void SDL_PauseAudio(int is_paused) {
    is_audio_on = !is_paused;
}

// ---- Input

static Event *add_event(uint32_t type) {
    Event *event = memset(&events[event_count++], 0, sizeof(Event));
    event->key.type = type;
    return event;
}

static void add_key_event(uint32_t type) {
    Event *event = add_event(type);
    event->key.is_down = type == KEY_DOWN;
    event->key.code = action.x;
}

static void add_mouse_event(uint32_t type, uint8_t button) {
    Event *event = add_event(type);
    event->mouse.button = button;
    event->mouse.is_down = type == BUTTON_DOWN;
    event->mouse.x = action.x;
    event->mouse.y = action.y;
}

static bool action_is(const char *verb) {
    return strcmp(action.verb, verb) == 0;
}

// Replaces the events with those of the next action.
static void play_action(void) {
    event_count = 0;
    events_taken = 0;

    if (action_is("shot")) {
        is_shot_due = true;
    } else if (action_is("key")) {
        add_key_event(KEY_DOWN);
        add_key_event(KEY_UP);
    } else if (action_is("move")) {
        add_mouse_event(MOUSE_MOTION, 0);
    } else {
        uint8_t button = action_is("rclick") ? RIGHT_BUTTON : LEFT_BUTTON;
        add_mouse_event(MOUSE_MOTION, 0);
        add_mouse_event(BUTTON_DOWN, button);
        add_mouse_event(BUTTON_UP, button);
    }
    read_action();
}

int SDL_PollEvent(Event *event) {
    watch_frames();
    while (globals && events_taken == event_count && has_action && action.frame <= frame) {
        play_action();
    }
    if (events_taken == event_count) return 0;

    *event = events[events_taken++];
    return 1;
}
