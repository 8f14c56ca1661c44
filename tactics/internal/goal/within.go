package goal

import "dialectica/tactics/internal/deduce"

// Within proves the goal by f, which changes it and proves what it has become. Then it takes the changes back.
// Unlike [Step.Branch], it leaves no goal by itself.
func (s *Step) Within(f func() *deduce.Proof) *deduce.Proof {
	g, wraps := s.Goal, s.wraps
	s.wraps = nil
	p := s.wrapped(f())
	s.Goal, s.wraps = g, wraps
	return p
}
