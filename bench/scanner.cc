// Times exlit's scanner and its peers on a file of `literal exact-value` lines, and counts what
// each gets wrong. The exact value is `-` for a literal that is not whole. It prints a JSON object
// a line.
#include <absl/time/time.h>
#include <fast_float/fast_float.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <fstream>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

extern "C" {
#include "frontend/scan/paths.h"
}

namespace
{

using parser = bool(std::string_view, int64_t *);

template <exlit_scan_status scan(const char *, size_t, exlit_literal *)>
bool with_exlit(std::string_view text, int64_t *value)
{
    exlit_literal literal;
    bool is_valid = scan(text.data(), text.size(), &literal) == EXLIT_SCAN_OK;
    *value = literal.value;
    return is_valid;
}

bool with_abseil(std::string_view text, int64_t *value)
{
    absl::Duration duration;
    bool is_valid = absl::ParseDuration({text.data(), text.size()}, &duration);
    *value = absl::ToInt64Nanoseconds(duration);
    return is_valid;
}

// It is given every help: it is inlined, its suffix is a table look-up with no check, and it rounds
// to the nearest, where a cast would be wrong more often.
bool with_fast_float(std::string_view text, int64_t *value)
{
    // By the suffix's size, and bits of its first letter that tell `h m s` and `m n u` apart.
    static constexpr double multipliers[2][8] = {{3600e9, 60e9, 0, 0, 0, 0, 0, 1e9},
                                                 {0, 1e6, 1, 0, 0, 1e3, 0, 0}};
    double number = 0;
    const char *end = text.data() + text.size();
    auto [suffix, error] = fast_float::from_chars(text.data(), end, number);
    double multiplier = multipliers[end - suffix - 1][(*suffix & 3) | (*suffix & 16) >> 2];
    *value =
        static_cast<int64_t>(number * multiplier + 0.5); // NOLINT(bugprone-incorrect-roundings)
    return error == std::errc();
}

struct sample {
    std::string_view text;
    std::optional<int64_t> exact;
};

struct contestant {
    const char *name;
    parser *parse;
    double (*time)(const std::vector<std::string_view> &);
    double best = INFINITY;
};

template <parser parse> double nanoseconds_each(const std::vector<std::string_view> &texts)
{
    auto start = std::chrono::steady_clock::now();
    for (std::string_view text : texts) {
        int64_t value;
        bool is_valid = parse(text, &value);
        asm volatile("" : : "r"(value), "r"(is_valid));
    }
    std::chrono::duration<double, std::nano> taken = std::chrono::steady_clock::now() - start;
    return taken.count() / static_cast<double>(texts.size());
}

template <parser parse> contestant entry(const char *name)
{
    return {name, parse, nanoseconds_each<parse>};
}

void print_result(const contestant &c, const std::vector<sample> &samples)
{
    size_t wrong = 0;
    size_t rounded = 0;
    for (const sample &s : samples) {
        int64_t value;
        bool is_valid = c.parse(s.text, &value);
        wrong += s.exact && (!is_valid || value != *s.exact);
        rounded += !s.exact && is_valid;
    }
    std::printf("{\"name\": \"%s\", \"ns\": %.3f, \"wrong\": %zu, \"rounded\": %zu}\n", c.name,
                c.best, wrong, rounded);
}

} // namespace

int main(int count, char **arguments)
{
    std::ifstream file(count > 1 ? arguments[1] : "");
    std::string all;
    std::vector<sample> samples;
    std::vector<size_t> ends;
    for (std::string text, exact; file >> text >> exact;) {
        ends.push_back((all += text).size());
        samples.push_back({{},
                           exact == "-"
                               ? std::nullopt
                               : std::optional<int64_t>(std::strtoll(exact.c_str(), nullptr, 10))});
    }
    std::vector<std::string_view> texts;
    for (size_t i = 0, start = 0; i < samples.size(); start = ends[i++])
        texts.push_back(samples[i].text = {all.data() + start, ends[i] - start});

    std::vector<contestant> all_contestants = {
        entry<with_exlit<exlit_scan_literal>>("exlit"), entry<with_abseil>("Abseil"),
        entry<with_fast_float>("fast_float"),
        entry<with_exlit<exlit_scan_words>>("exlit, portable path"),
        entry<with_exlit<exlit_scan_plain>>("exlit, plain path")};
#ifdef HAVE_X86_VECTORS
    if (cpu_has_avx2())
        all_contestants.push_back(entry<with_exlit<exlit_scan_avx2>>("exlit, AVX2 path"));
#endif
    // They take turns, so that none can learn its branches by heart, and all meet the same noise.
    for (int round = 0; round < 40; round++)
        for (contestant &c : all_contestants)
            c.best = std::min(c.best, c.time(texts));
    for (const contestant &c : all_contestants)
        print_result(c, samples);
    return samples.empty();
}
