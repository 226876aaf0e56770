/* Has the compiler check the arguments of a function that formats as printf does. */
#ifndef OLTEXT_BASE_PRINTF_LIKE_H
#define OLTEXT_BASE_PRINTF_LIKE_H

#if defined(__MINGW32__)
#define PRINTF_LIKE(text, first) __attribute__((format(gnu_printf, text, first)))
#elif defined(__GNUC__)
#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))
#else
#define PRINTF_LIKE(text, first)
#endif

#endif
