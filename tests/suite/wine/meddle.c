/* Does to a game what Windows and its other programs do. */

#include <stdio.h>
#include <string.h>
#include <windows.h>

/* As a virus scanner would, keeps all others from the file: until a draft to replace it has lain there for a while. */
static int hold(const char *folder, const char *name) {
    WIN32_FIND_DATAA draft;
    if (!SetCurrentDirectoryA(folder)) return 1;
    HANDLE file = CreateFileA(name, GENERIC_READ, FILE_SHARE_READ, NULL, OPEN_EXISTING, 0, NULL);
    if (file == INVALID_HANDLE_VALUE) return 1;
    puts("holding");
    fflush(stdout);
    for (int waited = 0; waited < 60000; waited++, Sleep(1)) {
        if (FindFirstFileA(".mgjit-*", &draft) == INVALID_HANDLE_VALUE) continue;
        Sleep(50);
        return 0;
    }
    return 1;
}

/* Starts the loop that Windows runs while a window is moved, and waits until it is in it. */
static int drag(const char *title) {
    HWND window = FindWindowA(NULL, title);
    GUITHREADINFO state = {.cbSize = sizeof state};
    if (!window || !PostMessageA(window, WM_SYSCOMMAND, SC_MOVE, 0)) return 1;
    for (int waited = 0; waited < 60000; waited++, Sleep(1)) {
        if (GetGUIThreadInfo(GetWindowThreadProcessId(window, NULL), &state) && state.flags & GUI_INMOVESIZE) return 0;
    }
    return 1;
}

/* Starts a program as a double click does, with no streams, and prints and dismisses the message box that it shows. */
static int click(char *program) {
    STARTUPINFOA start = {.cb = sizeof start, .dwFlags = STARTF_USESTDHANDLES};
    PROCESS_INFORMATION child;
    char text[1000];
    DWORD code;
    FreeConsole();
    if (!CreateProcessA(NULL, program, NULL, NULL, FALSE, 0, NULL, NULL, &start, &child)) return 100;
    while (WaitForSingleObject(child.hProcess, 10) == WAIT_TIMEOUT) {
        HWND box = FindWindowA("#32770", NULL);
        if (!box || !IsWindowVisible(box)) continue;
        for (HWND part = NULL; (part = FindWindowExA(box, part, "Static", NULL));) {
            if (SendMessageA(part, WM_GETTEXT, sizeof text, (LPARAM)text)) puts(text);
        }
        SendMessageA(box, WM_CLOSE, 0, 0);
    }
    return GetExitCodeProcess(child.hProcess, &code) ? code : 100;
}

/* Runs a command in a console of its own, as a terminal would, and prints the first line that shows there. */
static int terminal(char *command) {
    STARTUPINFOA start = {.cb = sizeof start};
    PROCESS_INFORMATION child;
    char line[41] = {0};
    DWORD length;
    FreeConsole();
    if (!AllocConsole() || !CreateProcessA(NULL, command, NULL, NULL, FALSE, 0, NULL, NULL, &start, &child)) return 1;
    WaitForSingleObject(child.hProcess, INFINITE);
    HANDLE screen = CreateFileA("CONOUT$", GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE, NULL, OPEN_EXISTING, 0, NULL);
    return !ReadConsoleOutputCharacterA(screen, line, sizeof line - 1, (COORD){0, 0}, &length) || puts(line) < 0;
}

/* Prints the top left pixel of a program's icon, as Explorer would get it. */
static int icon(const char *program) {
    HICON large;
    ICONINFO parts;
    HDC memory = CreateCompatibleDC(NULL);
    if (ExtractIconExA(program, 0, &large, NULL, 1) != 1 || !GetIconInfo(large, &parts)) return 1;
    SelectObject(memory, parts.hbmColor);
    COLORREF colour = GetPixel(memory, 0, 0);
    return printf("%d %d %d\n", GetRValue(colour), GetGValue(colour), GetBValue(colour)) < 0;
}

int main(int count, char **words) {
    if (count == 4 && !strcmp(words[1], "hold")) return hold(words[2], words[3]);
    if (count != 3) return 2;
    if (!strcmp(words[1], "drag")) return drag(words[2]);
    if (!strcmp(words[1], "click")) return click(words[2]);
    if (!strcmp(words[1], "terminal")) return terminal(words[2]);
    return !strcmp(words[1], "icon") ? icon(words[2]) : 2;
}
