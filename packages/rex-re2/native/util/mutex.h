// Stands in for RE2's header of this name: an instance has one thread, so locks do nothing.
#ifndef UTIL_MUTEX_H_
#define UTIL_MUTEX_H_

namespace re2 {

struct Mutex {
  void Lock() {}
  void Unlock() {}
  void ReaderLock() {}
  void ReaderUnlock() {}
  void WriterLock() {}
  void WriterUnlock() {}
};

struct MutexLock {
  explicit MutexLock(Mutex *) {}
};
using ReaderMutexLock = MutexLock;
using WriterMutexLock = MutexLock;

}  // namespace re2

#endif
