/* Stands in for gcc.exe under Wine: hands its arguments to the MinGW of the Linux outside. That
 * cannot write to Windows' streams, so what it says comes back through a file. */
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

static FARPROC from_wine(const char *library, const char *name) {
    return GetProcAddress(GetModuleHandleA(library), name);
}

int wmain(int count, wchar_t **words) {
    char *(*unix_path)(const wchar_t *) = (void *)from_wine("kernel32", "wine_get_unix_file_name");
    int (*spawn)(char **, int) = (void *)from_wine("ntdll", "__wine_unix_spawnvp");
    wchar_t log[MAX_PATH];
    GetTempFileNameW(L"C:\\", L"gcc", 0, log);

    char **command = calloc(count + 4, sizeof *command), **next = command;
    *next++ = "sh";
    *next++ = "-c";
    *next++ = "x86_64-w64-mingw32-gcc \"$@\" >\"$0\" 2>&1";
    *next++ = unix_path(log);
    for (int i = 1; i < count; i++, next++) {
        size_t room = wcslen(words[i]) + 1;
        if (words[i][0] == L'-') wcstombs(*next = malloc(room), words[i], room);
        else *next = unix_path(words[i]);
    }
    int status = spawn(command, TRUE);

    FILE *said = _wfopen(log, L"rb");
    for (int byte; (byte = getc(said)) != EOF;) putchar(byte);
    fclose(said);
    _wremove(log);
    return status;
}
