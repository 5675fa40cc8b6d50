#include "paradigm/export/export.h"

#include <algorithm>
#include <map>
#include <utility>

#include "base/json.h"
#include "base/utf8.h"
#include "text/escape.h"
#include "text/foma.h"

namespace strlearn::paradigm {
namespace {

// Each format is built whole, so that a refusal leaves no half of one.
class Exporter {
 public:
  explicit Exporter(const Model &model)
      : model_(model), set_(model.set()), coder_(set_.unit, set_.long_symbols) {}

  std::string readable() {
    // Anything that could be taken for a variable or a separator is quoted.
    const auto quoted = [](const std::string &text) {
      const bool is_plain = text.find_first_of("+=,0123456789") == std::string::npos &&
                            !text.starts_with(' ') && !text.ends_with(' ');
      return is_plain && text::printable(text) == text ? text : '"' + text::printable(text) + '"';
    };
    std::string out;
    for (size_t number = 0; number < set_.paradigms.size(); ++number) {
      const Paradigm &paradigm = set_.paradigms[number];
      out += "paradigm " + std::to_string(number + 1) +
             ", members: " + std::to_string(paradigm.members.size()) + "\n";
      for (const Cell &cell : paradigm.cells) {
        out += "  " + pattern(cell.pattern, "x", "+", quoted) + "\t" +
               (cell.tags == kLemmaTags ? "(lemma)" : text::printable(set_.tags[cell.tags])) + "\n";
      }
      for (const Member &member : paradigm.members) {
        out += "  = " + quoted(spell(paradigm.form(member, member.lemma_cell))) + "\t" +
               values(member, "x", ", ", quoted) + (member.is_exact ? "\n" : "\tinexact\n");
      }
      out += "\n";
    }
    return out;
  }

  std::string json() {
    std::string out = R"({"kind":"paradigm","unit":")" +
                      std::string(choice_name(text::kUnitOption, static_cast<size_t>(set_.unit))) +
                      R"(","paradigms":[)";
    const auto open = [&](const char *text) {
      out.append(out.ends_with('[') ? "" : ",").append(text);
    };
    for (const Paradigm &paradigm : set_.paradigms) {
      open("\n{\"variables\":");
      out += std::to_string(paradigm.variables()) + ",\"cells\":[";
      for (const Cell &cell : paradigm.cells) {
        open("{\"tags\":");
        out += (cell.tags == kLemmaTags ? "null" : json_string(set_.tags[cell.tags])) +
               ",\"pattern\":[" + pattern(cell.pattern, "", ",", json_string) + "]}";
      }
      out += "],\"members\":[";
      for (const Member &member : paradigm.members) {
        open("{\"lemma\":");
        out += json_string(spell(paradigm.form(member, member.lemma_cell))) + ",\"values\":[";
        for (const Word &value : member.values) open(json_string(spell(value)).c_str());
        out.append("],\"exact\":").append(member.is_exact ? "true}" : "false}");
      }
      out += "]}";
    }
    return out + "]}\n";
  }

  std::string pextract() {
    std::string out;
    for (const Paradigm &paradigm : set_.paradigms) {
      const Member *owner = paradigm.members.data();
      const auto checked = [&](const std::string &text) {
        return check_pextract(text, "0123456789#+:=,", paradigm, *owner);
      };
      for (const Cell &cell : paradigm.cells) {
        std::string tags = cell.tags == kLemmaTags ? "lemma" : set_.tags[cell.tags];
        std::ranges::replace_if(
            tags, [](char byte) { return byte == ':' || byte == ';'; }, ',');
        out += pattern(cell.pattern, "", "+", checked) + ":" +
               check_pextract(tags, "#", paradigm, *owner) + "#";
      }
      out.back() = '\t';
      for (const Member &member : paradigm.members) {
        owner = &member;
        out += values(member, "", ",", checked) + "#";
      }
      out.back() = '\n';
    }
    return out;
  }

  // Fixed strings are deleted and inserted, never copied, so that they cannot be confused with a
  // variable and the union stays small.
  std::string foma() {
    if (set_.unit != text::Unit::kChars && set_.unit != text::Unit::kGraphemes)
      throw Error(Status::kKind, "a foma script needs the unit chars or graphemes");
    std::string out = "# Load with: foma -l FILE, then: up FORM\n";
    std::string all;
    std::vector<WordView> upper;
    std::vector<WordView> lower;
    for (size_t number = 0; number < model_.classes().size(); ++number) {
      const InflectionClass &each = model_.classes()[number];
      std::map<WordView, std::string> tags;
      for (const Cell &cell : set_.paradigms[each.paradigm].cells) {
        if (cell.tags == kLemmaTags) continue;
        std::string &list = tags[cell.pattern];
        list += (list.empty() ? "" : " | ") + text::foma_symbol("[" + set_.tags[cell.tags] + "]");
      }
      const std::string name = "Class" + std::to_string(number + 1);
      out += "define " + name;
      std::string_view joint = " ";
      split_pattern(each.lemma, upper);
      for (const auto &[cell, list] : tags) {
        split_pattern(cell, lower);
        out += std::exchange(joint, "\n  | ");
        for (size_t part = 0; part < upper.size(); ++part)
          out += (part > 0 ? "?+ " : "") + symbols(upper[part], "", ":0 ") +
                 symbols(lower[part], "0:", " ");
        out += "[" + list + "]:0";
      }
      out += ";\n";
      all += (number == 0 ? "" : number % 8 == 0 ? "\n  | " : " | ") + name;
    }
    return out + "regex " + all + ";\n";
  }

 private:
  std::string spell(WordView word) {
    std::string text;
    coder_.decode(word, text);
    return text;
  }

  template <typename Write>
  std::string pattern(WordView cell, const std::string &variable, const char *joint,
                      const Write &write) {
    std::vector<WordView> fixed;
    split_pattern(cell, fixed);
    std::string out;
    for (size_t part = 0; part < fixed.size(); ++part) {
      if (part > 0) out += (out.empty() ? "" : joint) + variable + std::to_string(part);
      if (!fixed[part].empty()) out += (out.empty() ? "" : joint) + write(spell(fixed[part]));
    }
    return out;
  }

  template <typename Write>
  std::string values(const Member &member, const std::string &variable, const char *joint,
                     const Write &write) {
    std::string out;
    for (size_t index = 0; index < member.values.size(); ++index) {
      out += (index == 0 ? "" : joint) + variable + std::to_string(index + 1) + "=" +
             write(spell(member.values[index]));
    }
    return out;
  }

  std::string symbols(WordView word, const char *before, const char *after) {
    std::string out;
    for (size_t place = 0; place < word.size(); ++place)
      out += before + text::foma_symbol(spell(word.substr(place, 1))) + after;
    return out;
  }

  std::string check_pextract(const std::string &text, std::string_view reserved,
                             const Paradigm &paradigm, const Member &member) {
    const auto bad = std::ranges::find_if(text, [&](char byte) {
      return reserved.find(byte) != std::string_view::npos ||
             is_control(static_cast<uint8_t>(byte));
    });
    if (bad == text.end()) return text;
    throw Error(Status::kKind, "the pextract format cannot hold " + quote({&*bad, 1}) +
                                   ", which is in the table of " +
                                   quote(spell(paradigm.form(member, member.lemma_cell))) +
                                   "; use text or json");
  }

  const Model &model_;
  const ParadigmSet &set_;
  text::Coder coder_;
};

}  // namespace

void export_model(const Model &model, const Options &options, Output &output) {
  constexpr std::array kWriters = {&Exporter::readable, &Exporter::json, &Exporter::pextract,
                                   &Exporter::foma};
  const auto write = kWriters.at(Settings(options, kExportOptions).choice<size_t>("to"));
  output << (Exporter(model).*write)();
  output.flush();
}

}  // namespace strlearn::paradigm
