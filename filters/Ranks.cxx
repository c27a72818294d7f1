#include "Ranks.h"

#include <vtkMultiProcessController.h>

#include <algorithm>
#include <array>

namespace spiraldrift {
namespace {

const int Tag = 58213;

} // namespace

int Ranks::CountFor(int pieces) {
  vtkMultiProcessController* controller = vtkMultiProcessController::GetGlobalController();
  return controller && controller->GetNumberOfProcesses() == pieces ? pieces : 1;
}

int Ranks::RankFor(int pieces) {
  return CountFor(pieces) > 1
             ? vtkMultiProcessController::GetGlobalController()->GetLocalProcessId()
             : 0;
}

void Ranks::Begin(int pieces) {
  this->Controller = vtkMultiProcessController::GetGlobalController();
  this->Broken = false;
  this->Partners.rank = RankFor(pieces);
  this->Partners.count = CountFor(pieces);
  this->Partners.user = this;
  this->Partners.reduce = [](void* user, sd_reduction how, double* values, size_t count) {
    auto* self = static_cast<Ranks*>(user);
    if (self->Handshake())
      self->Reduce(how, values, count);
  };
  // Even ranks deal with the one above first, so that all pairs swap at once.
  this->Partners.exchange = [](void* user, const void* toBelow, void* fromBelow,
                               const void* toAbove, void* fromAbove, size_t bytes) {
    auto* self = static_cast<Ranks*>(user);
    const int rank = self->Rank(), count = self->Count();
    const bool isWell = self->Handshake();
    for (int turn = 0; isWell && turn < 2; turn++) {
      if (turn == rank % 2 && toAbove)
        self->Swap((rank + 1) % count, true, toAbove, bytes, fromAbove, bytes);
      else if (turn != rank % 2 && toBelow)
        self->Swap((rank + count - 1) % count, false, toBelow, bytes, fromBelow, bytes);
    }
  };
}

bool Ranks::Handshake(bool hasFailed) {
  if (!this->Broken) {
    double failed = hasFailed;
    this->Reduce(SD_REDUCE_MAX, &failed, 1);
    this->Broken = failed > 0;
  }
  return !this->Broken;
}

void Ranks::Require() {
  if (!this->Handshake())
    throw PeerFailure();
}

// Allocates nothing: it is called from C, and a rank that threw here would leave the rest waiting.
void Ranks::Reduce(sd_reduction how, double* values, size_t count) {
  std::array<double, 1024> own;
  for (size_t done = 0; done<count&& this->Count()> 1; done += own.size()) {
    const size_t size = std::min(own.size(), count - done);
    std::copy_n(values + done, size, own.data());
    this->Controller->AllReduce(own.data(), values + done, static_cast<vtkIdType>(size),
                                how == SD_REDUCE_SUM ? vtkCommunicator::SUM_OP
                                                     : vtkCommunicator::MAX_OP);
  }
}

void Ranks::Swap(int peer, bool sendsFirst, const void* sent, size_t sentSize, void* received,
                 size_t receivedSize) {
  for (const bool sends : {sendsFirst, !sendsFirst}) {
    if (sends && sentSize > 0)
      this->Controller->Send(static_cast<const char*>(sent), static_cast<vtkIdType>(sentSize), peer,
                             Tag);
    if (!sends && receivedSize > 0)
      this->Controller->Receive(static_cast<char*>(received), static_cast<vtkIdType>(receivedSize),
                                peer, Tag);
  }
}

double Ranks::Sum(double value) {
  this->Require();
  this->Reduce(SD_REDUCE_SUM, &value, 1);
  return value;
}

double Ranks::Max(double value) {
  this->Require();
  this->Reduce(SD_REDUCE_MAX, &value, 1);
  return value;
}

std::vector<double> Ranks::Collect(const std::vector<double>& values) {
  std::vector<double> all(values.size() * this->Count());
  std::copy(values.begin(), values.end(), all.data() + values.size() * this->Rank());
  this->Require();
  this->Reduce(SD_REDUCE_SUM, all.data(), all.size());
  return all;
}

std::string Ranks::Announce(const std::string& text) {
  double speaker = text.empty() ? -this->Count() : -this->Rank();
  this->Reduce(SD_REDUCE_MAX, &speaker, 1);
  if (this->Count() == 1 || -speaker == this->Count())
    return text;
  std::array<char, 2048> buffer{};
  text.copy(buffer.data(), buffer.size() - 1);
  this->Controller->Broadcast(buffer.data(), static_cast<vtkIdType>(buffer.size()),
                              static_cast<int>(-speaker));
  return buffer.data();
}

std::string Ranks::First(const std::string& text) {
  this->Require();
  return this->Announce(text);
}

std::set<std::string> Ranks::AllGather(std::set<std::string> texts) {
  std::set<std::string> gathered;
  for (std::string next; !(next = this->First(texts.empty() ? "" : *texts.begin())).empty();) {
    gathered.insert(next);
    texts.erase(next);
  }
  return gathered;
}

// Each rank meets its peers in the same order of pairs, so no two wait for each other.
void Ranks::AllToAll(const std::vector<std::vector<char>>& sent,
                     std::vector<std::vector<char>>& received) {
  this->Require();
  for (int peer = 0; peer < this->Count(); peer++)
    if (peer != this->Rank())
      this->Swap(peer, this->Rank() < peer, sent[peer].data(), sent[peer].size(),
                 received[peer].data(), received[peer].size());
}

std::optional<std::string> Ranks::Conclude(const std::optional<std::string>& failure) {
  // What goes wrong after a peer has failed is an effect, not the cause.
  const bool isCause = failure && !this->Broken;
  if (this->Handshake(isCause))
    return std::nullopt;
  return this->Announce(isCause ? *failure : "");
}

} // namespace spiraldrift
