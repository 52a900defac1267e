/* The commonly met names of ISO C and POSIX, by header. Keywords and <stdint.h> are in names.c. */
#include "lower/emit/libc.h"

static const libc_header headers[] = {
    {"assert.h", "assert"},
    {"ctype.h", "isalnum isalpha isblank iscntrl isdigit isgraph islower isprint ispunct isspace "
                "isupper isxdigit tolower toupper"},
    {"errno.h", "errno E2BIG EACCES EAGAIN EBADF EBUSY ECHILD EDOM EEXIST EFAULT EFBIG EILSEQ "
                "EINTR EINVAL EIO EISDIR EMFILE ENFILE ENODEV ENOENT ENOMEM ENOSPC ENOSYS EPERM "
                "EPIPE ERANGE ETIME ETIMEDOUT"},
    {"fcntl.h", "open creat fcntl AT_FDCWD FD_CLOEXEC F_GETFD F_GETFL F_SETFD F_SETFL O_APPEND "
                "O_CLOEXEC O_CREAT O_EXCL O_NONBLOCK O_RDONLY O_RDWR O_SYNC O_TRUNC O_WRONLY"},
    {"float.h",
     "DECIMAL_DIG FLT_RADIX FLT_ROUNDS FLT_DIG FLT_EPSILON FLT_MANT_DIG FLT_MAX FLT_MAX_EXP "
     "FLT_MIN FLT_MIN_EXP DBL_DIG DBL_EPSILON DBL_MANT_DIG DBL_MAX DBL_MAX_EXP DBL_MIN DBL_MIN_EXP "
     "LDBL_DIG LDBL_EPSILON LDBL_MANT_DIG LDBL_MAX LDBL_MAX_EXP LDBL_MIN LDBL_MIN_EXP"},
    {"limits.h",
     "AIO_PRIO_DELTA_MAX ARG_MAX BC_BASE_MAX BC_DIM_MAX BC_SCALE_MAX BC_STRING_MAX CHAR_BIT "
     "CHAR_MAX CHAR_MIN CHAR_WIDTH CHILD_MAX DELAYTIMER_MAX EXPR_NEST_MAX HOST_NAME_MAX INT_MAX "
     "INT_MIN INT_WIDTH IOV_MAX LINE_MAX LINK_MAX LLONG_MAX LLONG_MIN LOGIN_NAME_MAX LONG_BIT "
     "LONG_MAX LONG_MIN LONG_WIDTH MAX_CANON MAX_INPUT MB_LEN_MAX MQ_PRIO_MAX NAME_MAX NGROUPS_MAX "
     "OPEN_MAX PAGESIZE PAGE_SIZE PATH_MAX PIPE_BUF PTHREAD_KEYS_MAX PTHREAD_STACK_MIN RE_DUP_MAX "
     "RTSIG_MAX SCHAR_MAX SCHAR_MIN SEM_VALUE_MAX SHRT_MAX SHRT_MIN SSIZE_MAX "
     "SYMLINK_MAX TTY_NAME_MAX TZNAME_MAX UCHAR_MAX UINT_MAX ULLONG_MAX ULONG_MAX "
     "USHRT_MAX WORD_BIT"},
    {"locale.h", "locale_t localeconv setlocale LC_ALL LC_COLLATE LC_CTYPE LC_MESSAGES LC_MONETARY "
                 "LC_NUMERIC LC_TIME"},
    {"math.h",
     "acos acosh asin asinh atan atan2 atanh cbrt ceil cos cosh double_t erf exp exp2 fabs float_t "
     "floor fma fmax fmin fmod gamma hypot j0 j1 jn log log10 log2 nan pow remainder rint round "
     "sin sinh sqrt tan tanh trunc y0 y1 yn FP_INFINITE FP_NAN FP_NORMAL FP_ZERO HUGE_VAL INFINITY "
     "M_E M_LN10 M_LN2 M_PI M_PI_2 M_PI_4 M_SQRT2 NAN"},
    {"netdb.h", "getaddrinfo AI_PASSIVE NI_MAXHOST NI_MAXSERV HOST_NOT_FOUND NO_DATA TRY_AGAIN"},
    {"netinet/in.h", "htonl htons in_addr_t in_port_t ntohl ntohs INADDR_ANY INADDR_LOOPBACK "
                     "INET6_ADDRSTRLEN INET_ADDRSTRLEN IPPROTO_IP IPPROTO_TCP IPPROTO_UDP IP_MTU "
                     "IP_MULTICAST_TTL IP_OPTIONS IP_TOS IP_TTL"},
    {"netinet/tcp.h", "TCP_CORK TCP_INFO TCP_KEEPCNT TCP_KEEPIDLE TCP_KEEPINTVL TCP_MAXSEG TCP_MSS "
                      "TCP_NODELAY TCP_USER_TIMEOUT"},
    {"poll.h", "nfds_t poll POLLERR POLLIN POLLOUT"},
    {"pthread.h", "pthread_attr_t pthread_cond_t pthread_create pthread_exit pthread_join "
                  "pthread_key_t pthread_mutex_t pthread_once pthread_self pthread_t"},
    {"sched.h", "sched_yield SCHED_FIFO SCHED_OTHER SCHED_RR"},
    {"semaphore.h", "sem_init sem_open sem_post sem_t sem_wait SEM_FAILED"},
    {"setjmp.h", "jmp_buf longjmp setjmp"},
    {"signal.h",
     "kill raise sig_atomic_t sigaction signal sigset_t stack_t SA_RESTART SIGABRT SIGALRM SIGHUP "
     "SIGINT SIGKILL SIGSEGV SIGSTKSZ SIGTERM SIG_BLOCK SIG_DFL SIG_ERR SIG_IGN"},
    {"stdarg.h", "va_arg va_copy va_end va_list va_start"},
    {"stddef.h", "max_align_t offsetof"},
    {"stdio.h",
     "fclose feof ferror fflush fgetc fgets fileno fopen fpos_t fprintf fputc fputs fread fscanf "
     "fseek ftell fwrite getc getchar getline perror printf putc putchar puts remove rename rewind "
     "scanf setbuf snprintf sprintf sscanf stderr stdin stdout tmpfile BUFSIZ EOF FILE "
     "FILENAME_MAX FOPEN_MAX SEEK_CUR SEEK_END SEEK_SET TMP_MAX"},
    {"stdlib.h",
     "abort abs aligned_alloc at_quick_exit atexit atof atoi atol bsearch calloc div div_t exit "
     "free getenv labs malloc qsort quick_exit rand random realloc setenv srand strtod strtol "
     "strtoul system EXIT_FAILURE EXIT_SUCCESS MB_CUR_MAX RAND_MAX"},
    {"string.h", "index memchr memcmp memcpy memmove memset strcat strchr strcmp strcpy strdup "
                 "strerror strlen strncmp strncpy strstr strtok"},
    {"sys/mman.h", "mmap mprotect munmap shm_open MAP_FAILED MAP_FIXED MAP_PRIVATE MAP_SHARED "
                   "MS_ASYNC MS_SYNC PROT_EXEC PROT_NONE PROT_READ PROT_WRITE"},
    {"sys/param.h", "MAX MAXPATHLEN MIN"},
    {"sys/resource.h", "getrlimit rlim_t PRIO_MAX PRIO_MIN RLIMIT_CORE RLIMIT_CPU RLIMIT_DATA "
                       "RLIMIT_NOFILE RLIMIT_STACK"},
    {"sys/select.h", "fd_set select FD_CLR FD_ISSET FD_SET FD_SETSIZE FD_ZERO"},
    {"sys/socket.h", "accept bind connect listen recv send shutdown socket socklen_t AF_INET "
                     "AF_INET6 AF_UNIX MSG_PEEK SOCK_DGRAM SOCK_STREAM SOL_SOCKET SOMAXCONN "
                     "SO_KEEPALIVE SO_LINGER SO_RCVBUF SO_RCVTIMEO SO_SNDBUF SO_SNDTIMEO"},
    {"sys/stat.h", "chmod fstat mkdir stat umask"},
    {"sys/types.h", "blksize_t dev_t gid_t id_t ino_t key_t mode_t off_t pid_t ssize_t uid_t"},
    {"sys/wait.h", "wait waitpid WNOHANG"},
    {"syslog.h", "syslog LOG_ALERT LOG_AUTH LOG_CRIT LOG_DAEMON LOG_DEBUG LOG_EMERG LOG_ERR "
                 "LOG_INFO LOG_MASK LOG_NOTICE LOG_PID LOG_USER LOG_WARNING"},
    {"termios.h", "speed_t B115200 B9600 ECHO"},
    {"threads.h", "call_once cnd_t mtx_t once_flag thrd_t tss_t"},
    {"time.h",
     "asctime clock clock_getres clock_gettime clock_nanosleep clock_settime clock_t clockid_t "
     "ctime daylight difftime gmtime localtime mktime nanosleep strftime time time_t timer_create "
     "timer_delete timer_gettime timer_settime timer_t timespec_get timezone tzname CLOCKS_PER_SEC "
     "CLOCK_BOOTTIME CLOCK_MONOTONIC CLOCK_REALTIME CLOCK_TAI TIMER_ABSTIME TIME_UTC"},
    {"unistd.h",
     "access alarm chdir close dup environ execv fork fsync getcwd getopt getpid link lseek nice "
     "optarg optind pause pipe read rmdir sleep sync sysconf truncate unlink usleep write F_OK "
     "R_OK STDERR_FILENO STDIN_FILENO STDOUT_FILENO W_OK X_OK"},
    {"wchar.h", "mbstate_t wint_t WEOF"},
};

void add_libc_names(table *names, arena *a)
{
    for (size_t i = 0; i < COUNT_OF(headers); i++) {
        for (const char *name = headers[i].names; *name; name += *name == ' ') {
            size_t size = strcspn(name, " ");
            table_set(names, a, (slice){name, size}, (void *)&headers[i]);
            name += size;
        }
    }
}
