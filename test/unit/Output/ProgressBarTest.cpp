// When the progress bar draws, seen through a pseudo-terminal.
#include "runtime/Output/ProgressBar.h"

#include <gtest/gtest.h>

#include <thread>

#include <pty.h>
#include <unistd.h>

namespace xpathc {
namespace {

/// All that `work` writes to stderr, when that is a terminal of this type.
std::string onTerminal(const char *type, void (*work)()) {
  int screen = -1;
  int terminal = -1;
  EXPECT_EQ(openpty(&screen, &terminal, nullptr, nullptr, nullptr), 0);
  setenv("TERM", type, 1);
  int saved = dup(STDERR_FILENO);
  dup2(terminal, STDERR_FILENO);
  work();
  dup2(saved, STDERR_FILENO);
  close(saved);
  close(terminal);

  std::string text;
  for (char byte = 0; read(screen, &byte, 1) == 1;)
    text += byte;
  close(screen);
  return text;
}

void workBriefly() { ProgressBar("f.xml", 100).advance(50); }

void workLong() {
  ProgressBar bar("f\033.xml", 100);
  std::this_thread::sleep_for(std::chrono::milliseconds(550));
  bar.advance(50);
  bar.advance(25);
}

TEST(ProgressBar, DrawsLongWorkAndErasesItself) {
  std::string text = onTerminal("xterm", workLong);
  EXPECT_NE(text.find("50%"), std::string::npos);
  EXPECT_EQ(text.find("75%"), std::string::npos);
  EXPECT_NE(text.find("f<U+001B>.xml"), std::string::npos);
  EXPECT_TRUE(text.ends_with("\r\033[K"));
}

TEST(ProgressBar, IsSilentOtherwise) {
  EXPECT_EQ(onTerminal("xterm", workBriefly), "");
  EXPECT_EQ(onTerminal("dumb", workLong), "");
  testing::internal::CaptureStderr();
  setenv("TERM", "xterm", 1);
  workLong();
  EXPECT_EQ(testing::internal::GetCapturedStderr(), "");
}

} // namespace
} // namespace xpathc
