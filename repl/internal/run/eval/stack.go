package eval

// A stack has the states that backward passes keep, and what flat recursions have left to do.
// It is in blocks, so that growing it copies little. What one instruction pushes is in one block.
type stack struct {
	block
	below   []block
	spare   block
	shelved int // the words below
}

// Words and objects lie apart, so that the collector passes over the numbers.
type block struct {
	words   []int64
	objects []*object // one for each negative word
}

const blockSize = 1 << 14

func (s *stack) hasRoom(values int) bool {
	return len(s.words)+values <= cap(s.words) && len(s.objects)+values <= cap(s.objects)
}

func (s *stack) makeRoom(values int, user string) {
	if len(s.words)+values > cap(s.words) && len(s.words) >= blockSize/2 {
		if s.shelved += len(s.words); s.shelved > maxTape {
			beyond("%s would keep more than %d values, which is the limit", user, maxTape)
		}
		s.below, s.block, s.spare = append(s.below, s.block), s.spare, block{}
		s.words = roomy(s.words, blockSize)
	}
	s.words, s.objects = roomy(s.words, values), roomy(s.objects, values)
}

// top is the last word. It first puts aside a block that is empty.
func (s *stack) top() int64 {
	if last := len(s.below) - 1; len(s.words) == 0 {
		s.spare, s.block = s.block, s.below[last]
		s.below[last], s.below, s.shelved = block{}, s.below[:last], s.shelved-len(s.words)
	}
	return s.words[len(s.words)-1]
}

func (s *stack) keepWord(word int64) {
	top := len(s.words)
	s.words = s.words[:top+1]
	s.words[top] = word
}

func (s *stack) takeWord() int64 {
	top := len(s.words) - 1
	word := s.words[top]
	s.words = s.words[:top]
	return word
}

func (s *stack) keep(v Value) {
	if s.keepWord(v.word); v.word < 0 {
		top := len(s.objects)
		s.objects = s.objects[:top+1]
		s.objects[top] = v.object
	}
}

func (s *stack) take(to *Value) {
	if to.word = s.takeWord(); to.word < 0 {
		top := len(s.objects) - 1
		to.object, s.objects = s.objects[top], s.objects[:top]
	}
}
