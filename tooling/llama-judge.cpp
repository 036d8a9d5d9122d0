// Has libllama judge grammars, with no model. For each NAME it loads the file NAME, tries each line of NAME.words
// (code points in decimal), and prints one line: "refused", "stuck", or "loaded" and a 0 or 1 for each word.
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdint>
#include <fstream>
#include <iostream>
#include <sstream>
#include <vector>

// libllama exports these, but installs no header for them.
struct llama_vocab;
struct llama_grammar;
struct llama_grammar_element;
llama_grammar *llama_grammar_init_impl(const llama_vocab *, const char *text, const char *root, bool lazy,
                                       const char **patterns, size_t, const int32_t *tokens, size_t);
void llama_grammar_free_impl(llama_grammar *);
void llama_grammar_accept(llama_grammar *, uint32_t);
std::vector<std::vector<const llama_grammar_element *>> &llama_grammar_get_stacks(llama_grammar *);

static llama_grammar *load(const std::string &text) {
  return llama_grammar_init_impl(nullptr, text.c_str(), "root", false, nullptr, 0, nullptr, 0);
}

static bool accepts(const std::string &text, const std::string &line) {
  llama_grammar *grammar = load(text);
  std::istringstream points(line);
  for (uint32_t point; points >> point;) llama_grammar_accept(grammar, point);
  bool isDone = false;
  for (const auto &stack : llama_grammar_get_stacks(grammar)) isDone |= stack.empty();
  llama_grammar_free_impl(grammar);
  return isDone;
}

static std::string judge(const std::string &name) {
  std::ostringstream text;
  text << std::ifstream(name).rdbuf();
  if (!load(text.str())) return "refused";
  std::string verdict = "loaded ";
  std::ifstream words(name + ".words");
  for (std::string line; std::getline(words, line);) verdict += accepts(text.str(), line) ? '1' : '0';
  return verdict;
}

int main(int count, char **names) {
  for (int at = 1; at < count; at++) {
    // It can run for ever on left recursion that its check misses, so each grammar gets a process with limits.
    if (fork() == 0) {
      const rlimit seconds{1, 1}, bytes{1u << 28, 1u << 28}, core{0, 0};
      setrlimit(RLIMIT_CPU, &seconds);
      setrlimit(RLIMIT_DATA, &bytes);
      setrlimit(RLIMIT_CORE, &core);
      try {
        std::cout << judge(names[at]) << std::endl;
      } catch (const std::bad_alloc &) {
        _exit(1);
      }
      _exit(0);
    }
    int status;
    wait(&status);
    if (status != 0) std::cout << "stuck" << std::endl;
  }
}
