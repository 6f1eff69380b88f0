/* Stands in for ffmpeg.exe, which Debian does not build: copies the raw frames to the file that its last argument names. */
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <wchar.h>
#include <windows.h>

int wmain(int argc, wchar_t** argv) {
    _setmode(_fileno(stdin), _O_BINARY);
    if (_wgetenv(L"FFMPEG_FAILS") != NULL) return fputs("no such encoder\n", stderr), 1;
    FILE* out = _wfopen(argv[argc - 1] + wcslen(L"file:"), L"wb");
    if (out != NULL && _wgetenv(L"FFMPEG_STALLS") != NULL) fputc(getchar(), out), fflush(out), Sleep(INFINITE);
    char bytes[4096];
    for (size_t count; out != NULL && (count = fread(bytes, 1, sizeof bytes, stdin)) > 0;) fwrite(bytes, 1, count, out);
    return out == NULL || fclose(out) != 0;
}
