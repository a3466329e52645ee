/** The reasons of the promises that `work` leaves to reject unhandled. */
export async function unhandledAfter(work) {
  const reasons = [];
  const note = (reason) => reasons.push(reason);
  process.on('unhandledRejection', note);
  try {
    work();
    await new Promise((resolve) => setTimeout(resolve));
    return reasons;
  } finally {
    process.off('unhandledRejection', note);
  }
}
