// Times exlit's scanner and its peers on a file of `literal exact-value` lines, and counts what
// each gets wrong. The exact value is `-` for a literal that is not whole. It also times exlit on
// the same digits as plain numbers, and on both as a lexer meets them. It prints a JSON object a
// line.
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

// What a lexer wants of a plain number is its length.
bool measure_number(std::string_view text, int64_t *length)
{
    exlit_literal literal;
    bool is_number =
        exlit_scan_literal(text.data(), text.size(), &literal) == EXLIT_SCAN_NOT_A_LITERAL;
    *length = static_cast<int64_t>(literal.length);
    return is_number;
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
    std::string text;
    std::optional<int64_t> exact;
};

// Samples in one block of memory. In a source, each text runs on to the end of the block.
struct workload {
    const std::vector<sample> &samples;
    std::vector<char> block;
    std::vector<std::string_view> texts;
};

workload lay_out(const std::vector<sample> &samples, bool is_source)
{
    const std::string_view between = is_source ? ", " : "";
    workload w{samples, {}, {}};
    for (const sample &s : samples) {
        w.block.insert(w.block.end(), s.text.begin(), s.text.end());
        w.block.insert(w.block.end(), between.begin(), between.end());
    }
    std::string_view rest(w.block.data(), w.block.size());
    for (const sample &s : samples) {
        w.texts.push_back(is_source ? rest : rest.substr(0, s.text.size()));
        rest.remove_prefix(s.text.size() + between.size());
    }
    return w;
}

// So that a contestant gains nothing by following another on the same texts.
void bring_into_cache(const workload &w)
{
    for (std::string_view text : w.texts)
        asm volatile("" : : "r"(text.front()));
}

struct contestant {
    const char *name;
    const workload &work;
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

template <parser parse> contestant entry(const char *name, const workload &work)
{
    return {name, work, parse, nanoseconds_each<parse>};
}

void print_result(const contestant &c)
{
    size_t wrong = 0;
    size_t rounded = 0;
    for (size_t i = 0; i < c.work.texts.size(); i++) {
        const std::optional<int64_t> &exact = c.work.samples[i].exact;
        int64_t value;
        bool is_valid = c.parse(c.work.texts[i], &value);
        wrong += exact && (!is_valid || value != *exact);
        rounded += !exact && is_valid;
    }
    std::printf("{\"name\": \"%s\", \"ns\": %.3f, \"wrong\": %zu, \"rounded\": %zu}\n", c.name,
                c.best, wrong, rounded);
}

} // namespace

int main(int count, char **arguments)
{
    std::ifstream file(count > 1 ? arguments[1] : "");
    std::vector<sample> all_literals;
    std::vector<sample> all_numbers;
    for (std::string text, exact; file >> text >> exact;) {
        all_literals.push_back({text, std::nullopt});
        if (exact != "-")
            all_literals.back().exact = std::strtoll(exact.c_str(), nullptr, 10);
        text.resize(text.find_last_of("0123456789") + 1);
        all_numbers.push_back({text, static_cast<int64_t>(text.size())});
    }
    const workload literals = lay_out(all_literals, false);
    const workload numbers = lay_out(all_numbers, false);
    const workload literals_in_source = lay_out(all_literals, true);
    const workload numbers_in_source = lay_out(all_numbers, true);

    std::vector<contestant> all_contestants = {
        entry<with_exlit<exlit_scan_literal>>("exlit", literals),
        entry<with_abseil>("Abseil", literals),
        entry<with_fast_float>("fast_float", literals),
        entry<measure_number>("exlit, numbers", numbers),
        entry<with_exlit<exlit_scan_literal>>("exlit, in a source", literals_in_source),
        entry<measure_number>("exlit, numbers in a source", numbers_in_source),
        entry<with_exlit<exlit_scan_words>>("exlit, portable path", literals),
        entry<with_exlit<exlit_scan_plain>>("exlit, plain path", literals)};
#ifdef HAVE_X86_VECTORS
    if (cpu_has_avx2())
        all_contestants.push_back(entry<with_exlit<exlit_scan_avx2>>("exlit, AVX2 path", literals));
#endif
    // They take turns, so that none can learn its branches by heart, and all meet the same noise.
    for (int round = 0; round < 40; round++)
        for (contestant &c : all_contestants) {
            bring_into_cache(c.work);
            c.best = std::min(c.best, c.time(c.work.texts));
        }
    for (const contestant &c : all_contestants)
        print_result(c);
    return all_literals.empty();
}
