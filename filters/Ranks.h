// The processes of a parallel ParaView, for one filter.
//
// Every exchange begins with a handshake in which a rank that has failed says so. It does that from
// Conclude, so whatever the others were about to exchange, they learn of it and none is left
// waiting.
#pragma once

#include "spiraldrift.h"

#include <optional>
#include <set>
#include <string>
#include <vector>

class vtkMultiProcessController;

namespace spiraldrift {

// Thrown in place of an exchange once another rank has failed.
struct PeerFailure {};

class Ranks {
public:
  // Starts an execution, alone unless it is asked for one piece on each process.
  void Begin(int pieces);
  // How many processes share a request for that many pieces, and which this is.
  static int CountFor(int pieces);
  static int RankFor(int pieces);

  int Rank() const { return this->Partners.rank; }
  int Count() const { return this->Partners.count; }
  bool IsRoot() const { return this->Rank() == 0; }
  bool PeerHasFailed() const { return this->Broken; }
  // For the core, which may keep it for as long as this object lives.
  const sd_partners* ForCore() const { return &this->Partners; }

  double Sum(double value);
  double Max(double value);
  // The values of every rank, one rank after another.
  std::vector<double> Collect(const std::vector<double>& values);
  // The text of the first rank that has any.
  std::string First(const std::string& text);
  // The texts that any rank has.
  std::set<std::string> AllGather(std::set<std::string> texts);

  // Each rank gives `sent[r]` to rank r and gets `received[r]`, whose size it must have set.
  void AllToAll(const std::vector<std::vector<char>>& sent,
                std::vector<std::vector<char>>& received);

  // Ends an execution. Returns the same on every rank: the failure of the first that had one.
  std::optional<std::string> Conclude(const std::optional<std::string>& failure);

private:
  bool Handshake(bool hasFailed = false);
  void Require();
  void Reduce(sd_reduction how, double* values, size_t count);
  void Swap(int peer, bool sendsFirst, const void* sent, size_t sentSize, void* received,
            size_t receivedSize);
  std::string Announce(const std::string& text);

  vtkMultiProcessController* Controller = nullptr;
  sd_partners Partners{0, 1, nullptr, nullptr, nullptr};
  bool Broken = false;
};

} // namespace spiraldrift
