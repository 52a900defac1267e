/* The proleptic Gregorian calendar, in days since 1970-01-01. */
#ifndef LOWER_TIME_CALENDAR_H
#define LOWER_TIME_CALENDAR_H

#include <stdbool.h>
#include <stdint.h>

enum { SECONDS_PER_DAY = 86400, FIRST_YEAR = 0, LAST_YEAR = 9999 };

typedef struct civil_date {
    int64_t year;
    int month, day;
} civil_date;

static inline int64_t floor_divide(int64_t a, int64_t positive)
{
    return a / positive - (a % positive < 0);
}

static inline int64_t floor_modulo(int64_t a, int64_t positive)
{
    return a % positive + (a % positive < 0 ? positive : 0);
}

int days_in_month(int64_t year, int month);
int64_t days_from_date(civil_date date);
civil_date date_from_days(int64_t days);

/* The day is clamped to the length of the new month. */
int64_t add_months(int64_t days, int64_t months);

/* As ISO 8601 counts: Monday is 1, and week 1 holds the year's first Thursday. */
int weekday_of(int64_t days);
int day_of_year(int64_t days);
int week_of_year(int64_t days);

#endif
