/** Works a result out once for each subject, which must not change afterwards, and forgets it with that subject. */
export function oncePer<Subject extends object, Result extends object | string>(
  work: (subject: Subject) => Result,
): (subject: Subject) => Result {
  const known = new WeakMap<Subject, Result>();
  return (subject) => {
    const result = known.get(subject) ?? work(subject);
    known.set(subject, result);
    return result;
  };
}
