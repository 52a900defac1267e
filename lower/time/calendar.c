/* Counting days. */
#include "lower/time/calendar.h"

int days_in_month(int64_t year, int month)
{
    static const int lengths[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    bool is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return lengths[month - 1] + (month == 2 && is_leap);
}

static int64_t days_before_year(int64_t year)
{
    enum { LEAP_DAYS_BEFORE_1970 = 477 };
    int64_t leap_days =
        floor_divide(year - 1, 4) - floor_divide(year - 1, 100) + floor_divide(year - 1, 400);
    return 365 * (year - 1970) + leap_days - LEAP_DAYS_BEFORE_1970;
}

int64_t days_from_date(civil_date date)
{
    int64_t days = days_before_year(date.year) + date.day - 1;
    for (int month = 1; month < date.month; month++)
        days += days_in_month(date.year, month);
    return days;
}

civil_date date_from_days(int64_t days)
{
    enum { DAYS_PER_400_YEARS = 146097 };
    civil_date date = {1970 + floor_divide(days * 400, DAYS_PER_400_YEARS) + 1, 1, 1};
    while (days_before_year(date.year) > days)
        date.year--;
    date.day += (int)(days - days_before_year(date.year));
    for (; date.day > days_in_month(date.year, date.month); date.month++)
        date.day -= days_in_month(date.year, date.month);
    return date;
}

int64_t add_months(int64_t days, int64_t months)
{
    civil_date date = date_from_days(days);
    months += date.month - 1;
    date.year += floor_divide(months, 12);
    date.month = (int)floor_modulo(months, 12) + 1;
    int last = days_in_month(date.year, date.month);
    date.day = date.day < last ? date.day : last;
    return days_from_date(date);
}

int weekday_of(int64_t days)
{
    return (int)floor_modulo(days + 3, 7) + 1; /* 1970 began on a Thursday */
}

int day_of_year(int64_t days)
{
    return (int)(days - days_before_year(date_from_days(days).year)) + 1;
}

int week_of_year(int64_t days)
{
    int64_t thursday = days + 4 - weekday_of(days);
    return (day_of_year(thursday) - 1) / 7 + 1;
}
