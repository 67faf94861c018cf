// bcryptprimitives.dll, which Wine 8 lacks. Programs in Go and Rust, such as esbuild and parts of sharp, need it.
#include <windows.h>
#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE data, SIZE_T size) { return RtlGenRandom(data, size); }
