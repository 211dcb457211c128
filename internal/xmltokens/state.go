// This file keeps a value for as long as an encoder of encoding/xml lives.

package xmltokens

import (
	"encoding/xml"
	"runtime"
	"sync"
	"weak"
)

// States holds a T for each encoder, which is all that the MarshalXML methods of one document have in common.
// It keeps no encoder alive, and forgets the T when the encoder is collected, so a T must not point to its encoder.
// The zero value is ready, and it is safe for concurrent use.
type States[T any] struct {
	byEncoder sync.Map // weak.Pointer[xml.Encoder] to *T
}

// Of returns the T of an encoder, which starts as zero.
func (s *States[T]) Of(e *xml.Encoder) *T {
	key := weak.Make(e)
	state, known := s.byEncoder.Load(key)
	if !known { // an encoder is for one goroutine, so no other stores this key
		state = new(T)
		s.byEncoder.Store(key, state)
		runtime.AddCleanup(e, func(key weak.Pointer[xml.Encoder]) { s.byEncoder.Delete(key) }, key)
	}
	return state.(*T)
}
