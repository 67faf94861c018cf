// Stands in for Windows' console driver inside OpenConsole.exe, which asks it for work through DeviceIoControl.
// It takes its steps from the file %STEPS% and writes what they answer to %ANSWERS%. session.js has the other side.
#include <windows.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum Kind { CONNECT, CALL, CAPTURE, CLOCK, SETTLE, PIXELS };

// `data` is padded to a multiple of four bytes.
typedef struct { uint32_t kind, size; uint8_t data[]; } Step;

// The driver's own structures, as Conhost expects them on x64.
typedef struct { uint64_t id, process, object; uint32_t function, input_size, output_size, unused; } Descriptor;
typedef struct { void *data; uint32_t size, offset; } Span;
typedef struct { uint64_t id, status, information; Span reply; } Completion;
typedef struct { uint64_t id; Span span; } Transfer;
enum { READ_IO = 1, COMPLETE_IO = 2, READ_INPUT = 3 };
enum { IO_CONNECT = 1, IO_API = 7 };

static uint8_t *next_step, *last_step;
static Step *step;
static FILE *answers;
static struct { uint64_t process, input, output; } client;
static BOOL is_timing;

static void fail(const char *why) {
  fprintf(stderr, "%s\n", why);
  fflush(stderr);
  TerminateProcess(GetCurrentProcess(), 1);
}

// The window's picture. Wine lets only one thread use its DC, so each frame is copied as Conhost presents it.

static SRWLOCK frame_lock;
static HWND window;
static RECT frame_size;
static uint32_t *frame;
static volatile LONG frames_presented;

static BOOL WINAPI present(HDC target, int x, int y, int width, int height, HDC source, int from_x, int from_y, DWORD op) {
  static HDC copy;
  RECT size;
  HWND owner = is_timing ? NULL : WindowFromDC(target);
  if (owner && GetClientRect(owner, &size)) {
    AcquireSRWLockExclusive(&frame_lock);
    if (!EqualRect(&size, &frame_size)) {
      BITMAPINFO format = {{sizeof format.bmiHeader, size.right, -size.bottom, 1, 32}};
      if (!copy) copy = CreateCompatibleDC(NULL);
      DeleteObject(SelectObject(copy, CreateDIBSection(copy, &format, DIB_RGB_COLORS, (void **)&frame, NULL, 0)));
      frame_size = size;
    }
    BitBlt(copy, x, y, width, height, source, from_x, from_y, op);
    window = owner;
    frames_presented++;
    ReleaseSRWLockExclusive(&frame_lock);
  }
  return BitBlt(target, x, y, width, height, source, from_x, from_y, op);
}

// Conhost paints under the lock that a write takes, so a frame presented from now on shows all that was written.
static void await_frame(void) {
  const LONG before = frames_presented;
  for (int tries = 0; frames_presented == before; tries++) {
    if (tries > 10000) fail("Conhost presented no frame");
    if (window && tries % 20 == 0) InvalidateRect(window, &(RECT){0, 0, 1, 1}, FALSE);
    Sleep(2);
  }
}

// A new size reaches the cells at once, but the window only later, as a message to the window's own thread.
// That thread takes its messages in order, so it has caught up when it takes this one and finds no other behind it.

enum { WM_CATCH_UP = WM_APP + 0x3000 };
static HANDLE caught_up;

static LRESULT catch_up(HWND target) {
  const BOOL has_more = HIWORD(GetQueueStatus(QS_POSTMESSAGE)) != 0;
  return has_more ? PostMessageW(target, WM_CATCH_UP, 0, 0) : SetEvent(caught_up);
}

// Waits until the window has its last size, and `frame` shows all that was written.
static void settle(void) {
  // The first frame tells which window it is.
  if (!window) await_frame();
  PostMessageW(window, WM_CATCH_UP, 0, 0);
  if (WaitForSingleObject(caught_up, 60000) != WAIT_OBJECT_0) fail("Conhost's window did not answer");
  await_frame();
}

// Answers with the colour of each cell's upper and lower half.
static void capture(int columns, int rows) {
  settle();
  AcquireSRWLockExclusive(&frame_lock);
  const int width = frame_size.right / columns, height = frame_size.bottom / rows;
  for (int cell = 0; cell < columns * rows; cell++) {
    for (int quarter = 1; quarter < 4; quarter += 2) {
      const int x = cell % columns * width + width / 2, y = cell / columns * height + quarter * height / 4;
      const uint32_t color = frame[y * frame_size.right + x] & 0xffffff;
      fwrite(&color, sizeof color, 1, answers);
    }
  }
  ReleaseSRWLockExclusive(&frame_lock);
}

// Answers with the window's width and height, and all its pixels.
static void capture_pixels(void) {
  settle();
  AcquireSRWLockExclusive(&frame_lock);
  fwrite(&frame_size.right, sizeof frame_size.right, 2, answers);
  fwrite(frame, sizeof *frame, frame_size.right * frame_size.bottom, answers);
  ReleaseSRWLockExclusive(&frame_lock);
}

// Wine's CPU clocks tick at 10 ms, so this calls Linux: clock_gettime(CLOCK_THREAD_CPUTIME_ID).
static void answer_with_clock(void) {
  int64_t time[2], call = 228;
  __asm__ volatile("syscall" : "+a"(call) : "D"(3LL), "S"(time) : "rcx", "r11", "memory");
  const double nanoseconds = time[0] * 1e9 + time[1];
  fwrite(&nanoseconds, sizeof nanoseconds, 1, answers);
  is_timing = TRUE;
}

// The driver.

static void complete(const Completion *completion) {
  if ((int32_t)completion->status < 0) fail("Conhost refused a call");
  if (step->kind == CONNECT) memcpy(&client, completion->reply.data, sizeof client);
}

// Takes steps up to the next one that is for Conhost. After the last, the process ends.
static void hand_over(Descriptor *descriptor, DWORD room) {
  while (next_step < last_step) {
    step = (Step *)next_step;
    next_step += sizeof *step + ((step->size + 3) & ~3);
    const uint32_t *words = (uint32_t *)step->data;
    switch (step->kind) {
      case CONNECT:
        *descriptor = (Descriptor){1, GetCurrentProcessId(), GetCurrentThreadId(), IO_CONNECT, step->size, sizeof client};
        return;
      case CALL:
        *descriptor = (Descriptor){1, client.process, client.output, IO_API, step->size, words[1]};
        memcpy(descriptor + 1, step->data, min(step->size, room - sizeof *descriptor));
        return;
      case CAPTURE: capture(words[0], words[1]); break;
      case PIXELS: capture_pixels(); break;
      case CLOCK: answer_with_clock(); break;
      case SETTLE: settle(); break;
    }
  }
  fclose(answers);
  TerminateProcess(GetCurrentProcess(), 0);
}

BOOL WINAPI driver_control(HANDLE device, DWORD code, void *in, DWORD in_size, void *out, DWORD room, DWORD *written, OVERLAPPED *overlapped) {
  const int function = (code >> 2) & 0xfff;
  if (in && (function == READ_IO || function == COMPLETE_IO)) complete(in);
  if (function == READ_IO) hand_over(out, room);
  if (function == READ_INPUT) {
    const Span span = ((Transfer *)in)->span;
    memcpy(span.data, step->data + span.offset, span.size);
  }
  return TRUE;
}

// What else Conhost must be told under Wine.

int do_nothing(void) { return 0; }

static LONG WINAPI say_console_device(HANDLE device, void *status, DWORD *information, ULONG size, int kind) {
  *information = 0x50;
  return 0;
}

static WNDPROC window_procedure;
static LRESULT WINAPI filter_message(HWND target, UINT message, WPARAM first, LPARAM second) {
  if (message == WM_CATCH_UP) return catch_up(target);
  // On first focus it starts the text services, which Wine lacks, and hangs.
  if (message == WM_SETFOCUS) return 0;
  return window_procedure(target, message, first, second);
}

static ATOM WINAPI register_class(WNDCLASSEXW *class) {
  if (wcscmp(class->lpszClassName, L"ConsoleWindowClass") == 0) {
    window_procedure = class->lpfnWndProc;
    class->lpfnWndProc = filter_message;
  }
  return RegisterClassExW(class);
}

// It asks this at every change. That is a read from memory on Windows, but takes a lock in Wine.
static BOOL WINAPI remembered_client_rect(HWND target, RECT *rect) {
  static RECT known;
  if (!is_timing || known.right == 0) GetClientRect(target, &known);
  *rect = known;
  return TRUE;
}

static void replace_import(const char *name, void *replacement) {
  uint8_t *program = (uint8_t *)GetModuleHandleW(NULL);
  const IMAGE_NT_HEADERS *headers = (void *)(program + ((IMAGE_DOS_HEADER *)program)->e_lfanew);
  const DWORD imports = headers->OptionalHeader.DataDirectory[IMAGE_DIRECTORY_ENTRY_IMPORT].VirtualAddress;
  for (const IMAGE_IMPORT_DESCRIPTOR *library = (void *)(program + imports); library->Name; library++) {
    const ULONGLONG *entries = (void *)(program + library->OriginalFirstThunk);
    void **addresses = (void *)(program + library->FirstThunk);
    for (int i = 0; entries[i]; i++) {
      if (IMAGE_SNAP_BY_ORDINAL(entries[i])) continue;
      if (strcmp((char *)((IMAGE_IMPORT_BY_NAME *)(program + entries[i]))->Name, name) != 0) continue;
      DWORD protection;
      VirtualProtect(addresses + i, sizeof *addresses, PAGE_READWRITE, &protection);
      addresses[i] = replacement;
    }
  }
}

BOOL WINAPI DllMain(HINSTANCE self, DWORD reason, void *reserved) {
  if (reason != DLL_PROCESS_ATTACH) return TRUE;
  FILE *steps = fopen(getenv("STEPS"), "rb");
  answers = fopen(getenv("ANSWERS"), "wb");
  if (!steps || !answers) return FALSE;
  // No write to the disk falls between two readings of the clock.
  setvbuf(answers, NULL, _IOFBF, 1 << 22);
  fseek(steps, 0, SEEK_END);
  const long size = ftell(steps);
  rewind(steps);
  next_step = malloc(size);
  last_step = next_step + fread(next_step, 1, size, steps);
  fclose(steps);
  caught_up = CreateEventW(NULL, FALSE, FALSE, NULL);

  replace_import("NtQueryVolumeInformationFile", say_console_device);
  // With standard handles it would be a pseudoconsole, and have no window.
  replace_import("GetStdHandle", do_nothing);
  replace_import("RegisterClassExW", register_class);
  replace_import("GetClientRect", remembered_client_rect);
  replace_import("BitBlt", present);
  // An accessibility event is a trip to Wine's server, at a price that says nothing about Windows.
  replace_import("NotifyWinEvent", do_nothing);
  return TRUE;
}
